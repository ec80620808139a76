// What all sections use. Text gets into the page only through h and fill, and so only as text.

const CONTROLS = /[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu;

export const byId = (id) => document.getElementById(id);

const nodes = (children) =>
  children
    .flat(Infinity)
    .filter((child) => child || child === 0)
    .map((child) => (child instanceof Node ? child : String(child).replace(CONTROLS, "\uFFFD")));

/** Makes an element from "tag.class.class", its properties and its children. */
export function h(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = Object.assign(document.createElement(tag), properties);
  element.classList.add(...classes);
  element.append(...nodes(children));
  return element;
}

export const fill = (element, ...children) => element.replaceChildren(...nodes(children));
export const badge = (text, tone = "plain") => h(`span.badge.${tone}`, {}, text);
export const notice = (tone, ...children) => h(`div.notice.${tone}`, {}, children);
export const empty = (text) => h("p.empty", {}, text);
export const facts = (entries) => h("dl", {}, entries.map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]));
export const whole = (number) => Math.round(number).toLocaleString("en");
export const size = (bytes) => (bytes < 2 ** 20 ? `${whole(bytes / 2 ** 10)} KiB` : `${whole(bytes / 2 ** 20)} MiB`);

export const table = (columns, rows) =>
  h("div.scroll", {}, h("table", {},
    h("thead", {}, h("tr", {}, columns.map((column) => h("th", { scope: "col" }, column)))),
    h("tbody", {}, rows.map((cells) => h("tr", {}, cells.map((cell) => h("td", {}, cell)))))));

/** Calls a route, and throws with the server's own words if that fails. */
export async function call(route, parameters = {}, options = {}) {
  const response = await fetch(`api/${route}?${new URLSearchParams(parameters)}`, {
    ...options,
    headers: { Authorization: `Bearer ${sessionStorage.getItem("token")}` },
  }).catch((failure) => {
    throw failure.name === "AbortError" ? failure : new Error("the console doesn't answer; is it still running?");
  });
  if (!response.ok) throw new Error((await response.json()).error.message);
  return response;
}

export const get = async (route) => (await call(route)).json();
export const post = async (route, parameters, body) => (await call(route, parameters, { method: "POST", body })).json();

/** Returns a function that draws only when its data has changed, so that focus and selection stay. */
export function onChange(draw) {
  let shown;
  return (data) => {
    const text = JSON.stringify(data);
    if (text !== shown) draw(data);
    shown = text;
  };
}

/** Hands over each file that is chosen in an input, or dropped anywhere while that shows. */
export function onFile(input, take) {
  const zone = input.parentElement;
  input.addEventListener("change", () => {
    if (input.files.length) take(input.files[0]);
    input.value = "";
  });
  for (const kind of ["dragover", "dragleave", "drop"]) {
    addEventListener(kind, (event) => {
      event.preventDefault();
      zone.classList.toggle("over", kind === "dragover");
      if (kind === "drop" && zone.checkVisibility() && event.dataTransfer.files.length) take(event.dataTransfer.files[0]);
    });
  }
}
