import { $, element } from "./common.js";
import { kept, sourcesIn } from "./drafts.js";

const { root } = $("#drafts").dataset;
for (const source of sourcesIn(root)) {
  const href = `/publish?${new URLSearchParams({ open: source.slice(root.length + 1) })}`;
  $("#drafts ul").append(element("li", {}, element("a", { href }, kept(source).name), " has unsaved changes."));
  $("#drafts").hidden = false;
}
