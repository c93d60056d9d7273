import { afterPause, ask, element, forget, recall, remember, selectLine, show } from "./server.js";

const source = element("source");
let faultyLine = null;

export function openAuthor() {
  source.value ||= recall("draft") ?? "";
  if (source.value) preview();
  else start();
}

async function preview() {
  const reply = await ask("preview", "preview", { text: source.value });
  if (!reply) return;
  report(reply);
  // The last good figure stays, dimmed, while the file has a fault.
  element("preview").classList.toggle("stale", Boolean(reply.error));
  source.setAttribute("aria-invalid", Boolean(reply.error));
  if (!reply.error) show("preview", reply);
}

function report({ error, line }) {
  faultyLine = line;
  element("fault").textContent = error ? `${line ? `${element("fault").dataset.line} ${line}: ` : ""}${error}` : "";
  element("go-to-fault").hidden = !line;
}

async function start() {
  const before = source.value;
  const reply = await ask("starter", "starter", { kind: element("family").value });
  if (!reply || source.value !== before) return;
  if (reply.error) return report(reply);
  if (before && before !== recall("starter") && !confirm(element("start").dataset.confirm)) return;
  source.value = reply.text;
  remember("starter", reply.text);
  remember("draft", reply.text);
  preview();
}

function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

const previewSoon = afterPause(preview, 300);

source.addEventListener("input", () => {
  remember("draft", source.value);
  forget("preview");
  previewSoon();
});
element("start").addEventListener("click", start);
element("go-to-fault").addEventListener("click", () => selectLine(source, faultyLine));
element("save-source").addEventListener("click", () => save(new Blob([source.value]), "exercise.yaml"));

element("what").addEventListener("change", () => {
  const formats = element("what").selectedOptions[0].dataset.formats.split(" ");
  for (const option of element("format").options) option.disabled = !formats.includes(option.value);
  if (element("format").selectedOptions[0].disabled) element("format").value = "pdf";
});

element("download").addEventListener("click", async () => {
  const [what, format] = [element("what").value, element("format").selectedOptions[0]];
  element("downloading").hidden = false;
  const reply = await ask("download", "download", { text: source.value, what, format: format.value });
  if (!reply) return;
  element("downloading").hidden = true;
  if (reply.error) report(reply);
  else save(reply.blob, `${what === "solution" ? what : `worksheet-${what}`}.${format.dataset.ending}`);
});
