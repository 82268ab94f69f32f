// The YAML is the one copy of the file. The form sends its changes to the server, which splices them into that text.

import { $, all, ask, download, element, paced, say, setOptions, showRemarks } from "./common.js";

const FORMATS = { pdf: "PDF", xlsx: "Excel", csv: "CSV files", html: "Web page", docx: "Word", tex: "LaTeX" };
const text = $("#text"), name = $("#name"), form = $("#form"), preview = $("#preview");
let source = text.dataset.source;
let saved = { name: name.value, text: text.value, version: text.dataset.version };
let block = "0", edits = [], formIsStale = true, remarks = [], lastEdited = null, isLeaving = false;
let isWaiting = false, emptied = null, typedAt = 0, blockName = null;
const undone = [], redone = [];

const draft = () => ({ name: name.value.trim().replace(/(?<!\.ya?ml)$/i, ".yaml"), text: text.value });
const isPending = () => edits.length || isWaiting || emptied;
const isUnsaved = () => text.value !== saved.text;

// The tab keeps unsaved work through a reload, and a visit to another page.
function remember() {
  try {
    if (isUnsaved()) sessionStorage.setItem(source, JSON.stringify({ ...draft(), saved }));
    else sessionStorage.removeItem(source);
    return true;
  } catch {
    return false;
  }
}

function drawGutter() {
  const marked = new Map(remarks.toReversed().map((each) => [each.line, each.error ? "error" : "warning"]));
  const lines = text.value.split("\n").map((_, index) => element("div", { className: marked.get(index + 1) ?? "" }, index + 1));
  $("#gutter").replaceChildren(...lines.slice(0, 5000));
  $("#gutter").scrollTop = text.scrollTop;
  $("#save").classList.toggle("main", isUnsaved() || !saved.version);
}

function showLine(line) {
  text.scrollTop = (line - 2) * parseFloat(getComputedStyle(text).lineHeight);
}

function goTo(remark) {
  const start = text.value.split("\n", remark.line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  text.focus();
  text.setSelectionRange(start, `${text.value}\n`.indexOf("\n", start));
  showLine(remark.line);
  if (remark.block && remark.block !== block) showBlock(remark.block, false);
}

function showForm(state) {
  const focused = form.contains(document.activeElement) && document.activeElement.id;
  const open = form.dataset.block === state.block ? all("details[open]", form).map((each) => each.dataset.field) : [];
  form.innerHTML = state.form;
  form.dataset.block = state.block;
  for (const each of all("details", form)) each.open ||= open.includes(each.dataset.field);
  if (focused) document.getElementById(focused)?.focus();
  formIsStale = false;
}

let followBlock = false, shownPreview = null;

function show(state) {
  remarks = state.remarks;
  form.inert = !state.form;
  preview.inert = Boolean(emptied || edits.length);
  if (state.form) {
    const faulty = new Set(remarks.filter((each) => each.error).map((each) => each.block));
    setOptions($("#block"), state.blocks.map(([key, label]) => [key, label + (faulty.has(key) ? " (has a mistake)" : "")]), block);
    setOptions($("#kind"), state.kinds);
    setOptions($("#format"), state.formats.map((each) => [each, FORMATS[each] ?? each]));
    blockName = state.blocks.find(([key]) => key === block)?.[2];
    $("#noun").textContent = state.noun;
    $("#remove").disabled = !/^\d/.test(block);
    if (formIsStale && !edits.length) showForm(state);
    if (followBlock && state.line) showLine(state.line);
    followBlock = false;
  }
  showRemarks(remarks, goTo);
  drawGutter();
  setOptions($("#variant"), state.variants ?? [], state.variant);
  $("#variants").hidden = !(state.variants?.length > 1);
  // Figures of an earlier text must never pass for those of this one.
  if (!state.preview) preview.replaceChildren(element("p", { className: "empty" }, "The preview returns once the mistakes are mended."));
  else if (state.preview !== shownPreview) preview.innerHTML = state.preview;
  shownPreview = state.preview;
}

const refresh = paced(async () => {
  const sent = { ...draft(), block, edits, variant: $("#variant").value };
  // A table that the YAML has moved is found again by its name.
  if (formIsStale && !edits.length) sent.follow = blockName;
  [edits, isWaiting] = [[], sent.edits.length > 0];
  const state = await ask("/publish/state", sent);
  isWaiting = false;
  if (text.value !== sent.text) {
    edits = [...sent.edits, ...edits];
    return;
  }
  if (state.failed && sent.edits.length) edits = [...sent.edits, ...edits];
  if (state.text !== undefined && state.text !== text.value) text.value = state.text;
  if (state.refused?.length) {
    say(...state.refused.map((each) => ({ text: each, error: true })));
    formIsStale = true;
  } else if (state.notices?.length) say(...state.notices.map((each) => ({ text: each, error: false })));
  remember();
  if (block !== sent.block) return;
  block = state.block ?? block;
  show(state);
  if (state.charts) drawCharts.soon();
});

// Charts take longer than the table, so they follow once the typing pauses.
const drawCharts = paced(async () => {
  const sent = { ...draft(), block, variant: $("#variant").value, charts: true }, before = shownPreview;
  const state = await ask("/publish/state", sent);
  if (state.preview && before === shownPreview && sent.text === text.value && sent.block === block) {
    preview.innerHTML = shownPreview = state.preview;
  }
}, 500);

function keepForUndo(what) {
  if (what === null || what !== lastEdited) undone.push(text.value);
  lastEdited = what;
  redone.length = 0;
  [$("#undo").disabled, $("#redo").disabled, preview.inert] = [false, true, true];
}

async function travel(from, to) {
  await settle();
  if (!from.length) return;
  to.push(text.value);
  [text.value, formIsStale, lastEdited] = [from.pop(), true, null];
  [$("#undo").disabled, $("#redo").disabled] = [!undone.length, !redone.length];
  await refresh.now();
}

function removeEmptied() {
  const key = emptied;
  emptied = null;
  if (key) edit({ key, value: "" }, false);
}

// Until the text holds all that the form shows.
async function settle() {
  removeEmptied();
  if (isPending()) await refresh.now();
}

function edit(change, reshapes) {
  keepForUndo(change.key ?? null);
  edits = [...edits.filter((each) => !change.key || each.key !== change.key), change];
  formIsStale ||= reshapes;
  return reshapes ? refresh.now() : refresh.soon();
}

async function showBlock(wanted, follow = true) {
  await settle();
  [block, blockName, formIsStale, followBlock, form.inert] = [wanted, null, true, follow, true];
  await refresh.now();
}

// A field that is emptied on the way to a new value keeps its place and its comment in the YAML.
form.addEventListener("input", ({ target }) => {
  emptied = !target.value.trim() && target.tagName === "INPUT" ? target.name : null;
  if (emptied) preview.inert = true;
  else edit({ key: target.name, value: target.value }, /\]\.(kind|line)$/.test(target.name));
});
form.addEventListener("focusout", removeEmptied);
form.addEventListener("keydown", ({ key }) => key === "Enter" && removeEmptied());
form.addEventListener("submit", (event) => event.preventDefault());
text.addEventListener("beforeinput", ({ timeStamp }) => {
  if (timeStamp - typedAt > 1000) lastEdited = null;
  typedAt = timeStamp;
  keepForUndo("text");
});
text.addEventListener("input", () => {
  formIsStale = form.inert = true;
  remember();
  drawGutter();
  refresh.soon();
});
text.addEventListener("scroll", () => ($("#gutter").scrollTop = text.scrollTop));
name.addEventListener("change", refresh.now);
$("#block").addEventListener("change", ({ target }) => showBlock(target.value));
$("#variant").addEventListener("change", refresh.now);

$("#add").onclick = ({ detail }) => {
  if (detail > 1) return;
  followBlock = true;
  edit({ add: $("#kind").value }, true);
};
$("#remove").onclick = ({ detail }) => {
  if (detail > 1) return; // the second click of a double one
  say(`Removed ${blockName}. Undo brings it back.`);
  edit({ remove: true }, true);
};
$("#undo").onclick = () => travel(undone, redone);
$("#redo").onclick = () => travel(redone, undone);
$("#revert").onclick = () => {
  if (isUnsaved() && !confirm("Drop your unsaved changes?")) return;
  sessionStorage.removeItem(source);
  isLeaving = true;
  location.reload();
};

async function save() {
  await settle();
  const sent = draft();
  const answer = await ask("/publish/save", { ...sent, version: sent.name === saved.name ? saved.version : "" });
  if (answer.failed) return say(...answer.remarks);
  sessionStorage.removeItem(source);
  saved = { ...sent, version: answer.version };
  source = `${text.dataset.root}/${sent.name}`;
  history.replaceState(null, "", `/publish?${new URLSearchParams({ open: sent.name })}`);
  const opener = $("[name=open]");
  if (![...opener.options].some((each) => each.value === sent.name)) opener.prepend(new Option(sent.name));
  opener.value = sent.name;
  remember();
  drawGutter();
  say(`Saved ${sent.name}.`);
}
$("#save").onclick = save;
addEventListener("keydown", (event) => {
  const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
  if (key === "s") save();
  else if (!["z", "y"].includes(key) || event.target.tagName === "INPUT") return;
  else if (key === "y" || event.shiftKey) travel(redone, undone);
  else travel(undone, redone);
  event.preventDefault();
});

for (const input of all("[data-role]")) {
  input.onchange = async () => {
    if (!input.files.length) return;
    const body = new FormData();
    body.append("name", draft().name);
    body.append("file", input.files[0]);
    const answer = await ask("/publish/upload", body);
    input.value = "";
    if (answer.failed) return say(...answer.remarks);
    say(`Put ${answer.name} in the folder, and named it in the YAML.`);
    edit({ uploaded: input.dataset.role, value: answer.name }, true);
  };
}

$("#download").onclick = async () => {
  await settle();
  download("/publish/download", { ...draft(), format: $("#format").value });
};

// Within the workbench the tab keeps the work, so only leaving it needs a question.
async function leave(event, address) {
  event.preventDefault();
  await settle();
  isLeaving = remember() && !isPending();
  location.href = address;
}
for (const tab of all("[data-tab]")) tab.onclick = (event) => event.ctrlKey || event.metaKey || leave(event, tab.href);
$("form.group").onsubmit = (event) => leave(event, `/publish?${new URLSearchParams(new FormData(event.target))}`);
addEventListener("beforeunload", (event) => {
  if ((isUnsaved() || isPending()) && !isLeaving) event.preventDefault();
});
addEventListener("pageshow", () => (isLeaving = false));

const kept = JSON.parse(sessionStorage.getItem(source));
if (kept) {
  [text.value, name.value, saved] = [kept.text, kept.name, kept.saved];
  say("Your unsaved changes are back.");
}
drawGutter();
refresh.now();
