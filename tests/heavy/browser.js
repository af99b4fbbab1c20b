// What the browser tests do in a page.
const all = (selector) => [...document.querySelectorAll(selector)];
const count = (selector) => all(selector).length;
const withText = (selector, start) => all(selector).find((element) => element.textContent.startsWith(start));
const labels = (selector) => all(selector).map((step) => step.querySelector("text").textContent.split(":")[0]);

// Clicks where the element is on the screen, so that one which is covered gets no click.
function click(element) {
  element.scrollIntoView({ block: "center", inline: "center" });
  const box = element.getBoundingClientRect();
  document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2).dispatchEvent(new MouseEvent("click", { bubbles: true }));
}

// The pairs of texts of one picture that overlap.
function collisions() {
  return all("svg").flatMap((svg) => {
    const texts = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
    const meet = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
    return texts.flatMap((a, index) => texts.slice(0, index).filter((b) => meet(a[1], b[1])).map((b) => [a[0], b[0]]));
  });
}
