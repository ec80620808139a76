// The bundles, the gate's verdicts, and rollback.

import { badge, byId, empty, fill, get, h, notice, onChange, onFile, post, table } from "./page.js";

const TONES = { active: "good", unavailable: "warn", standby: "plain", "set-aside": "bad" };

/** Shows that something is going on, and then what came of it. */
async function act(doing, action) {
  const status = byId("verdict");
  fill(status, notice("info", doing));
  status.scrollIntoView({ block: "nearest" });
  try {
    const outcome = await action();
    await refreshBundles();
    fill(status, outcome);
  } catch (failure) {
    fill(status, notice("bad", failure.message));
  }
}

const report = (verdict, fallbackName, ifAdmitted) =>
  notice(verdict.admitted ? "good" : "bad",
    h("b", {}, verdict.bundle ? `${verdict.bundle} ${verdict.version}` : fallbackName, " ", verdict.admitted ? ifAdmitted : "is refused, and nothing has changed"),
    verdict.findings.length > 0 && table(["Finding", "Rule", "What, and how to mend it"], verdict.findings.map((finding) => [
      badge(finding.severity, finding.severity === "error" ? "bad" : "warn"),
      h("code", {}, finding.rule),
      [finding.codec && [h("code", {}, finding.codec), ": "], finding.message],
    ])));

const verify = ({ name }) =>
  act(`${name} is going through the gate again. Each video codec is timed, which takes seconds.`,
    async () => report(await post("bundles/verify-installed", { name }), name, "passes the gate"));

const rollBack = ({ name }) =>
  act(`Rolling ${name} back.`, async () => notice("good", `${name} is back at ${(await post("bundles/rollback", { name })).version}`));

const button = (text, bundle, action) => h("button", { onclick: () => action(bundle), ariaLabel: `${text} ${bundle.name}` }, text);

function row(bundle, all) {
  const inUse = ["active", "unavailable"].includes(bundle.state);
  // The list has each bundle's newest version first.
  const hasOlder = all.slice(all.indexOf(bundle) + 1).some((other) => other.name === bundle.name && other.state === "standby");
  return [
    h("code", { title: `SHA-256 ${bundle.digest}` }, bundle.name),
    bundle.version,
    bundle.builtIn ? "Came with Cordon" : bundle.publisher ? `Admitted, signed by ${bundle.publisher}` : "Admitted unsigned",
    [badge(bundle.state.replace("-", " "), TONES[bundle.state]), bundle.reason && h("small", {}, bundle.reason)],
    h("span.actions", {}, inUse && hasOlder && button("Roll back", bundle, rollBack), inUse && button("Verify", bundle, verify)),
  ];
}

const draw = onChange((bundles) => {
  const hadFocus = document.activeElement.closest("td");
  for (const [id, builtIn] of [["vendor-bundles", false], ["built-in-bundles", true]]) {
    const rows = bundles.filter((bundle) => bundle.builtIn === builtIn).map((bundle) => row(bundle, bundles));
    fill(byId(id), rows.length ? table(["Bundle", "Version", "Verdict", "State", "Actions"], rows) : empty("None is installed."));
  }
  if (hadFocus) document.querySelector(".actions button").focus();
});

onFile(byId("jar"), (jar) => {
  const checkOnly = byId("check-only").checked;
  act(`${jar.name} is going through the gate.`, async () =>
    report(await post(checkOnly ? "bundles/verify" : "bundles/install", { name: jar.name }, jar), jar.name, checkOnly ? "would be admitted" : "is installed"));
});

export const refreshBundles = async () => draw(await get("bundles"));
