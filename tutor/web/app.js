import { openAuthor } from "./author.js";
import { openExercise } from "./practise.js";
import { ask, element } from "./server.js";

const title = document.title;

function route(event) {
  const [, name, exercise] = location.hash.match(/^#(practise|author)(?:\/(.*))?$/) ?? [];
  const view = name === "author" ? "author" : exercise ? "practise" : "gallery";
  for (const id of ["gallery", "practise", "author"]) element(id).hidden = id !== view;
  document.title = title;
  if (view === "author") openAuthor();
  if (view === "practise") openExercise(decodeURIComponent(exercise));
  if (event) element(view).querySelector("h1").focus();
}

// Figures are drawn as they come into view, one at a time, so that a click never waits behind them.
let drawing = Promise.resolve();
const watcher = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    watcher.unobserve(target);
    drawing = drawing.then(async () => {
      const reply = await ask("thumbnail", "thumbnail", { exercise: target.dataset.exercise });
      if (reply?.html) target.innerHTML = reply.html;
    });
  }
});
for (const thumbnail of document.querySelectorAll(".thumbnail")) watcher.observe(thumbnail);

addEventListener("hashchange", route);
route();
