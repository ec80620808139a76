// A dropped file: its tracks, its thumbnail, and a transcode.

import { byId, call, empty, facts, fill, h, notice, onFile, post, size, table, whole } from "./page.js";

const TARGETS = { video: ["webm", "mp4", "mkv"], audio: ["opus", "m4a", "mp3", "flac", "wav"], image: ["jpg", "png", "webp"] };

let file;
let job;
const urls = {};

/** Keeps one blob for each purpose. */
function urlOf(purpose, blob) {
  URL.revokeObjectURL(urls[purpose]);
  return (urls[purpose] = URL.createObjectURL(blob));
}

const clock = (ms) => `${Math.floor(ms / 60_000)}:${((ms % 60_000) / 1000).toFixed(1).padStart(4, "0")}`;
const has = (kind) => file.tracks.some((track) => track.format.mime?.startsWith(`${kind}/`));

const describe = (format) =>
  [
    format.profile && `profile ${format.profile}`,
    format.width && `${format.width}×${format.height}`,
    format["frame-rate"] && `${+Number(format["frame-rate"]).toFixed(2)} fps`,
    format["rotation-degrees"] && `turned ${format["rotation-degrees"]}°`,
    format["hdr-static-info"] && "HDR10",
    format["sample-rate"] && `${whole(format["sample-rate"])} Hz`,
    format["channel-count"] && (["mono", "stereo"][format["channel-count"] - 1] ?? `${format["channel-count"]} channels`),
    format.bitrate && `${whole(format.bitrate / 1000)} kbps`,
    format.language,
  ].filter(Boolean).join(", ");

function showContents(dropped) {
  fill(byId("contents"),
    h("h2", {}, dropped.name),
    facts([
      ["Container", file.format.container],
      ["Size", size(dropped.size)],
      ...(file.format.durationUs ? [["Length", clock(file.format.durationUs / 1000)]] : []),
      ...Object.entries(file.tags),
    ]),
    table(["Track", "Type", "Format", "Decoder"], file.tracks.map((track, index) =>
      [index, track.format.mime, describe(track.format), track.decoder ? h("code", {}, track.decoder) : "None is installed"])));
  const kinds = [has("video") && "video", has("audio") && "audio", (has("video") || has("image")) && "image"].filter(Boolean);
  fill(byId("to"), kinds.flatMap((kind) => TARGETS[kind]).map((extension) => h("option", {}, extension)));
  offerSizes();
}

function offerSizes() {
  byId("side-choice").hidden = TARGETS.audio.includes(byId("to").value);
}

async function showPoster(shown) {
  fill(byId("poster"), empty(has("video") || has("image") ? "Making a thumbnail." : "It has no picture."));
  if (has("video") || has("image")) {
    const picture = await call("media/thumbnail", { id: shown.id }).then((response) => response.blob()).catch((failure) => failure);
    if (shown === file) {
      fill(byId("poster"), picture instanceof Blob ? h("img", { src: urlOf("poster", picture), alt: "Thumbnail" }) : empty(picture.message));
    }
  }
}

async function* lines(response) {
  let rest = "";
  for (const reader = response.body.pipeThrough(new TextDecoderStream()).getReader(); ; ) {
    const { done, value } = await reader.read();
    if (done) return;
    const parts = (rest + value).split("\n");
    rest = parts.pop();
    yield* parts.map((line) => JSON.parse(line));
  }
}

function showProgress({ doneMs, totalMs, elapsedMs }) {
  if (totalMs) byId("progress").value = doneMs / totalMs;
  fill(byId("pace"), clock(doneMs), totalMs > 0 && ` of ${clock(totalMs)}`, `, at ${(doneMs / Math.max(1, elapsedMs)).toFixed(1)} times real time`);
}

async function transcode(signal) {
  const wish = { id: file.id, to: byId("to").value, side: byId("side-choice").hidden ? "" : byId("side").value };
  for await (const line of lines(await call("media/transcode", wish, { method: "POST", signal }))) {
    if (line.error) throw new Error(line.error.message);
    if (line.id) {
      const href = urlOf("result", await (await call("media/result", { id: line.id }, { signal })).blob());
      return notice("good", h("a", { href, download: line.name }, `Save ${line.name}`), ` (${size(line.sizeBytes)})`,
        line.warnings.map((warning) => h("small", {}, warning)));
    }
    showProgress(line);
  }
  throw new Error("the console went away before the transcode was done");
}

function showRunning(running) {
  byId("running").hidden = !running;
  byId("progress").removeAttribute("value");
  fill(byId("pace"));
  fill(byId("start"), running ? "Cancel" : "Transcode");
}

byId("to").addEventListener("change", offerSizes);
byId("transcode").addEventListener("submit", async (event) => {
  event.preventDefault();
  if (job) return job.abort();
  job = new AbortController();
  showRunning(true);
  fill(byId("outcome"));
  fill(byId("outcome"), await transcode(job.signal)
    .catch((failure) => (job.signal.aborted ? notice("info", "Cancelled.") : notice("bad", failure.message))));
  job = undefined;
  showRunning(false);
});

let latest;
onFile(byId("file"), async (dropped) => {
  latest = dropped;
  job?.abort();
  byId("file-view").hidden = true;
  fill(byId("file-status"), notice("info", `Reading ${dropped.name}.`));
  const answer = await post("media", { name: dropped.name }, dropped).catch((failure) => failure);
  if (dropped !== latest) return;
  fill(byId("file-status"), answer instanceof Error && notice("bad", answer.message));
  if (answer instanceof Error) return;
  file = answer;
  fill(byId("outcome"));
  showContents(dropped);
  byId("file-view").hidden = false;
  await showPoster(file);
});
