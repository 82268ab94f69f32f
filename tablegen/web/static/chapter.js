// The buttons that write a chapter's directives.

import { $, all, ask, element, say, setOptions } from "./common.js";

const prose = $("#prose"), chooser = $("#cell");

function insert(text) {
  prose.focus();
  prose.dispatchEvent(new Event("beforeinput"));
  prose.setRangeText(text, prose.selectionStart, prose.selectionEnd, "end");
  prose.dispatchEvent(new Event("input"));
}

// Each list offers what the lists before it leave, so that the choice is always a cell that exists.
function chooseCell(table, { keys, cells }) {
  const selects = keys.map(([, label]) => element("select", { ariaLabel: label }));
  const narrow = () => selects.reduce((left, select, index) => {
    setOptions(select, [...new Set(left.map((cell) => cell[index]))]);
    return left.filter((cell) => cell[index] === select.value);
  }, cells);
  const onclick = () => {
    const named = keys.map(([key], index) => [key, selects[index].value]).filter(([, value]) => value);
    insert(`{{cell ${table} ${named.map(([key, value]) => `${key}="${value}"`).join(" ")}}}`);
    chooser.hidden = true;
  };
  const labels = keys.map(([, label], index) => element("label", {}, label, selects[index]));
  chooser.replaceChildren(...labels, element("button", { type: "button", className: "main", onclick }, "Insert this cell"));
  [chooser.oninput, chooser.hidden] = [narrow, false];
  narrow();
}

export function setUpChapter(draft) {
  const directives = {
    table: (id) => `\n\n{{table ${id}}}\n\n`,
    ref: (id) => `Table {{ref ${id}}}`,
    heading: () => "\n\n## ",
  };
  for (const button of all("[data-insert]")) button.onclick = () => insert(directives[button.dataset.insert]($("#quoted").value));
  $("#quoted").oninput = () => (chooser.hidden = true);
  $("#quote").onclick = async () => {
    const table = $("#quoted").value, answer = await ask("/publish/cells", { ...draft(), table });
    if (answer.cells?.length) chooseCell(table, answer);
    else say({ text: "This table has no cell that can be quoted.", error: true }, ...answer.remarks);
  };
}
