// Which field each column of a block of pasted cells belongs to, and in which unit its figures are.

const FIGURE = /^[$€£₺]? ?[-+−]?[\d.,]/;
const UNIT = /(?:^|\s)(k?btu\/?hr?|mbh|tons?|tr|kw|w|%|mm|in\.?|ft|m|k|°? ?[cf]|psig?|bar|kpa|\S*\/\S+)$/i;
// The trade's other names for a field, the more particular first.
const OTHER_NAMES = [
  [/^min\b|^minimum (cooling )?(load|capacity)/, "minimum load"],
  [/^((nominal|rated|total|net|cooling|refrigerating) )*(capacity|load|duty)$/, "load"],
  [/^o\.?d\b/, "outside"],
  [/^(sst|temp)\b/, "evap"],
  [/^(sku|part\b(?! load))/, "part"],
  [/^(list|net)\b/, "price"],
];

function nameAndUnit(heading) {
  const [, name, bracketed] = heading.match(/^(.*?)\s*(?:[([,]\s*(.*?)[)\]]?)?$/);
  const [bare = "", unit = ""] = bracketed === undefined ? name.match(UNIT) ?? [] : ["", bracketed];
  const word = name.slice(0, name.length - bare.length).toLowerCase();
  // A bare kW may be the electric power, but no other quantity is in tons or Btu/h.
  if (!word && /btu|mbh|ton|tr/i.test(unit)) return ["load", unit];
  return [OTHER_NAMES.find(([pattern]) => pattern.test(word))?.[1] ?? word, unit];
}

// The headings may have a second row, with their units.
function headingsOf(table) {
  const depth = table.findIndex((cells) => cells.some((cell) => FIGURE.test(cell)));
  const isOfUnits = (cell) => !cell || UNIT.test(cell.replace(/[()[\]]/g, ""));
  if (depth === 1) return [table[0], 1];
  if (depth !== 2 || !table[1].every(isOfUnits)) return [null, 0];
  return [table[0].map((name, at) => (table[1][at] ? `${name} (${table[1][at].replace(/[()[\]]/g, "")})` : name)), 2];
}

// Returns the rows below the headings, and for each pasted column the index of its field, or -1.
// `columns` are the labels of the fields in a row's own line, and `further` those under "More".
// Without headings, the cells go in order from the field `first`.
export function pastedBlock(table, first, columns, further) {
  const [headings, depth] = headingsOf(table);
  if (!headings) {
    const inOrder = table[0].map((_, from) => ({ from, at: first + from < columns.length ? first + from : -1, unit: "", name: `column ${from + 1}` }));
    return { body: table, targets: inOrder };
  }
  const labels = [...columns, ...further].map((each) => each?.toLowerCase() ?? "");
  const named = headings.map((heading, from) => {
    const [word, unit] = nameAndUnit(heading);
    const at = word.length > 1 ? labels.findIndex((each) => each.startsWith(word) || (each && word.startsWith(each))) : -1;
    return { from, at, unit, name: `“${heading}”` };
  });
  // A first column with an unknown heading goes where it was pasted. Of two columns for one field, the first counts.
  if (named[0].at < 0 && !named.some(({ at }) => at === first)) named[0].at = first;
  const targets = named.map((each) => (named.findIndex(({ at }) => at === each.at) < each.from ? { ...each, at: -1 } : each));
  // A tube without a name would be printed in millimetres, so one in inches is named as it was pasted.
  const size = labels.indexOf("size"), inches = targets.find(({ at, unit }) => labels[at] === "outside diameter" && /^in/i.test(unit));
  if (inches && size >= 0 && !targets.some(({ at }) => at === size)) targets.push({ ...inches, at: size, unit: "" });
  return { body: table.slice(depth), targets };
}

export function withUnit(cell, unit) {
  if (!(unit && FIGURE.test(cell) && /\d$/.test(cell))) return cell;
  const hasItsCurrency = /^[$€£₺]/.test(cell);
  return `${cell} ${hasItsCurrency ? unit.replace(/^[^/]*(?=\/)/, "") : unit}`;
}
