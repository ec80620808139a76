// The processes on this store, their workers and streams, and their events.

import { badge, byId, empty, fill, get, h, onChange, size, table, whole } from "./page.js";

const MAX_EVENTS = 200;
const TONES = { crashed: "bad", refused: "bad", "set-aside": "bad", "stream-recovered": "warn", removed: "warn", "rolled-back": "warn" };

/** Every process tells of a change to the store, so one line stands for those of the same few seconds. */
const STORE_KINDS = ["installed", "updated", "rolled-back", "removed", "availability-changed"];
const SAME_CHANGE_MS = 2500;

const seen = new Set();
const shown = [];

function noteEvents(platforms) {
  const events = platforms.flatMap((platform) => platform.events.map((event) => ({ ...event, pid: platform.pid })));
  for (const event of events.sort((one, other) => one.timeMs - other.timeMs)) {
    const key = JSON.stringify([event.pid, event.timeMs, event.message]);
    if (seen.has(key)) continue;
    seen.add(key);
    const ofStore = STORE_KINDS.includes(event.kind);
    if (ofStore && shown.some((old) => old.pid !== event.pid && old.message === event.message && Math.abs(old.timeMs - event.timeMs) < SAME_CHANGE_MS)) continue;
    const line = h("li", {},
      badge(event.kind.replaceAll("-", " "), TONES[event.kind] ?? "info"),
      h("small", {}, new Date(event.timeMs).toLocaleTimeString(), !ofStore && ` in process ${event.pid}`),
      h("p", {}, event.message));
    const older = shown.findIndex((old) => old.timeMs <= event.timeMs);
    byId("events").insertBefore(line, shown[older]?.line ?? null);
    shown.splice(older < 0 ? shown.length : older, 0, { ...event, line });
    shown.splice(MAX_EVENTS).forEach((old) => old.line.remove());
  }
  byId("no-events").hidden = shown.length > 0;
}

const workerRow = (worker) => [
  worker.pid,
  worker.bundle || "Built-in codecs",
  worker.busy ? badge("busy", "info") : badge("idle"),
  size(worker.residentBytes),
  [worker.confined ? badge("confined", "good") : badge("not confined", "bad"), worker.devices.map((device) => badge(device, "warn"))],
];

const streamRow = (stream) => [stream.subject, [h("code", {}, stream.codec), h("small", {}, stream.version)], whole(stream.count), whole(stream.rate)];

const card = (platform, isOwn) =>
  h("div.card", {},
    h("h2", {}, /^dev\.cordon\.(launcher|cli)\./.test(platform.program) ? "cordon" : platform.program, " ",
      h("small", {}, `process ${platform.pid}`, isOwn && ", which serves this page")),
    platform.streams.length ? table(["Stream", "Codec", "Frames", "Per second"], platform.streams.map(streamRow)) : empty("No stream is open."),
    platform.workers.length > 0 && table(["Worker", "Runs", "State", "Memory", "Confinement"], platform.workers.map(workerRow)));

const draw = onChange((platforms) => {
  const workers = platforms.flatMap((platform) => platform.workers);
  const totals = {
    Processes: platforms.length,
    Streams: platforms.flatMap((platform) => platform.streams).length,
    "Workers confined": `${workers.filter((worker) => worker.confined).length} of ${workers.length}`,
    "Workers' memory": size(workers.reduce((sum, worker) => sum + worker.residentBytes, 0)),
  };
  fill(byId("totals"), Object.entries(totals).map(([name, value]) => h("li.card", {}, h("small", {}, name), h("b", {}, value))));
  fill(byId("platforms"), platforms.map((platform, index) => card(platform, index === 0)));
});

export async function refreshLive() {
  const platforms = await get("activity");
  noteEvents(platforms);
  draw(platforms.filter((platform) => platform.running));
}
