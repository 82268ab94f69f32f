import { $, all, ask, download, fitTables, onDrop, paced, runJob, say, setOptions, showRemarks } from "./common.js";
import { heldFile, holdFile } from "./drafts.js";

const form = $("#form"), box = $("#pasted");
let printed = heldFile("printed"), changes = 0;

function show(state) {
  $("#answer").innerHTML = state.html ?? "";
  fitTables($("#answer"));
  $("#empty").hidden = Boolean(state.html);
  $("#held").textContent = printed ? `Now checking: ${printed.name.startsWith("pasted.") ? "the table that you pasted" : printed.name}.` : "";
  for (const button of all("[data-format]")) button.disabled = !state.html;
  showRemarks(state.remarks);
}

function request() {
  const sent = new FormData(form);
  sent.set("printed", printed);
  return sent;
}

async function audit() {
  show({ remarks: [] });
  sessionStorage.setItem("audit", JSON.stringify({ ...Object.fromEntries(new FormData(form)), pasted: box.value }));
  if (!printed || !form.checkValidity()) return false;
  const asked = changes, state = await runJob("/audit/run", request());
  if (asked !== changes || state.state === "replaced") return false;
  if (state.state === "cancelled") say("Cancelled.");
  else show(state);
  return Boolean(state.html);
}

async function listTables(chosen = "") {
  if (!$("#spec").value) return;
  const state = await ask(`/audit/tables?${new URLSearchParams({ spec: $("#spec").value })}`);
  setOptions($("#table"), [["", "(find it)"], ...(state.tables ?? [])], chosen);
  showRemarks(state.remarks);
}

// The findings are of these bytes, whatever becomes of the file.
async function take(file, delay = false) {
  changes += 1;
  printed = new File([await file.arrayBuffer()], file.name);
  if (!file.name.startsWith("pasted.")) box.value = "";
  await holdFile("printed", printed);
  if (delay) again.soon();
  else audit();
}

const again = paced(() => void audit(), 500);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (printed) audit();
  else say({ text: "Paste a table, or choose its file.", error: true });
});
form.addEventListener("input", async ({ target }) => {
  changes += 1;
  show({ remarks: [] });
  if (target === box) return take(new File([box.value], "pasted.txt"), true);
  if (target.type === "file") {
    if (target.files.length) await take(target.files[0]);
    target.value = "";
    return;
  }
  if (target.name === "spec") await listTables();
  again.soon();
});

// A table that is copied from a web page or a spreadsheet keeps its columns only in the clipboard's HTML.
document.addEventListener("paste", (event) => {
  const [text, html] = ["text/plain", "text/html"].map((type) => event.clipboardData.getData(type));
  if (!text.trim().includes("\n") || event.target.type === "text") return;
  event.preventDefault();
  box.value = text;
  take(/<table/i.test(html) ? new File([html], "pasted.html") : new File([text], "pasted.txt"));
});
onDrop(take);

// The book may have changed since the findings were shown, so they are made again before they are downloaded.
for (const button of all("[data-format]")) {
  button.onclick = async () => {
    if (!(await audit())) return;
    const sent = request();
    sent.set("format", button.dataset.format);
    download("/audit/run", sent);
  };
}

globalThis.addEventListener("pageshow", async () => {
  const before = JSON.parse(sessionStorage.getItem("audit")) ?? {};
  setOptions($("#spec"), [...$("#spec").options].map((each) => each.value), before.spec);
  for (const name of ["tolerance", "page"]) form.elements[name].value = before[name] ?? form.elements[name].value;
  [form.elements.fit.checked, box.value] = ["fit" in before, before.pasted ?? ""];
  await listTables(before.table);
  if (printed) audit();
});
