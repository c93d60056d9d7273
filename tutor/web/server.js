// Asking the server, and remembering things in the browser.

export const element = (id) => document.getElementById(id);

const latest = new Map();

// Resolves to the reply, or to null if a later request on the same channel has been made since.
export async function ask(channel, job, fields) {
  const ticket = forget(channel);
  let reply;
  try {
    const response = await fetch(`/api/${job}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(fields),
    });
    reply = response.ok && job === "download" ? { blob: await response.blob() } : await response.json();
  } catch {
    reply = { error: document.body.dataset.offline };
  }
  return latest.get(channel) === ticket ? reply : null;
}

// Drops any reply still to come on a channel.
export function forget(channel) {
  latest.set(channel, (latest.get(channel) ?? 0) + 1);
  return latest.get(channel);
}

export function afterPause(action, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

// The server escapes all users' text in the HTML that it sends. Its errors are plain text.
export function show(id, reply, field = "html") {
  if (reply.error) element(id).textContent = reply.error;
  else element(id).innerHTML = reply[field];
}

export function selectLine(area, number) {
  const lines = area.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
}

// Later releases must go on reading these keys. Storage may be full or switched off.
const PREFIX = "statics-tutor/1/";

export function recall(key) {
  try {
    return localStorage.getItem(PREFIX + key);
  } catch {
    return null;
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(PREFIX + key, value);
  } catch {
    element("unsaved").hidden = false;
  }
}
