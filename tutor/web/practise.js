import { afterPause, ask, element, forget, recall, remember, selectLine, show } from "./server.js";

const working = element("working");
let current = { exercise: "", variant: "" };
let steps = null;
let opened = 0;

const saved = () => `working/${current.exercise}/${current.variant}`;

export async function openExercise(exercise) {
  current = { exercise, variant: recall(`variant/${exercise}`) ?? "" };
  steps = null;
  opened = 0;
  for (const channel of ["marks", "free-body", "steps", "draw"]) forget(channel);
  for (const id of ["problem", "free-body", "steps", "next", "marks", "summary"]) element(id).replaceChildren();
  element("next-step").disabled = false;
  element("own-numbers").hidden = !current.variant;
  working.value = recall(saved()) ?? "";
  const reply = await ask("problem", "problem", current);
  if (!reply) return;
  show("problem", reply);
  element("practise-title").textContent = document.title = reply.title ?? exercise;
  mark();
}

async function mark() {
  const reply = await ask("marks", "marks", { ...current, working: working.value });
  if (!reply) return null;
  show("summary", reply, "summary");
  if (reply.error) return null;
  // A correction that the student has opened stays open while its line is unchanged.
  const open = new Set([...element("marks").querySelectorAll("details[open]")].map((each) => each.dataset.text));
  show("marks", reply);
  for (const each of element("marks").querySelectorAll("details")) each.open = open.has(each.dataset.text);
  return reply;
}

const markSoon = afterPause(mark, 250);

working.addEventListener("input", () => {
  remember(saved(), working.value);
  forget("marks");
  element("next").replaceChildren();
  markSoon();
});

element("marks").addEventListener("click", (event) => {
  const line = event.target.closest("button")?.dataset.line;
  if (line) selectLine(working, Number(line));
});

element("problem").addEventListener("click", async (event) => {
  const joint = event.target.closest("button")?.dataset.joint;
  const reply = joint && (await ask("free-body", "free_body", { ...current, joint }));
  if (reply) show("free-body", reply);
});

element("what-next").addEventListener("click", async () => {
  const reply = await ask("next", "marks", { ...current, working: working.value });
  if (reply) show("next", reply, "next");
});

element("next-step").addEventListener("click", async () => {
  const reply = steps ? { steps } : await ask("steps", "steps", current);
  if (!reply) return;
  if (reply.error) return show("steps", reply);
  steps = reply.steps;
  const step = document.createElement("div");
  step.innerHTML = steps[opened++];
  element("steps").append(step);
  step.scrollIntoView({ block: "nearest" });
  if (opened === steps.length) {
    element("next-step").disabled = true;
    step.tabIndex = -1;
    step.focus();
  }
});

function useVariant(variant) {
  remember(`variant/${current.exercise}`, variant);
  openExercise(current.exercise);
}

element("new-numbers").addEventListener("click", async () => {
  const reply = await ask("draw", "draw", { ...current, seed: String(Math.random()) });
  if (reply?.error) show("next", reply);
  else if (reply) useVariant(reply.variant);
});

element("own-numbers").addEventListener("click", () => {
  useVariant("");
  element("new-numbers").focus();
});
