// Unsaved work is kept by the browser, so that it outlives a visit to another page and a closed tab.

const PREFIX = "draft ";

export function keep(source, draft) {
  try {
    if (draft) localStorage.setItem(PREFIX + source, JSON.stringify(draft));
    else localStorage.removeItem(PREFIX + source);
    return true;
  } catch {
    return false;
  }
}

export const kept = (source) => JSON.parse(localStorage.getItem(PREFIX + source));

export function sourcesIn(root) {
  return Object.keys(localStorage).filter((key) => key.startsWith(`${PREFIX}${root}/`)).map((key) => key.slice(PREFIX.length));
}

// A file is held for the life of the tab. Returns false if it is too large for that.
export async function holdFile(purpose, file) {
  const bytes = Array.from(new Uint8Array(await file.arrayBuffer()), (each) => String.fromCharCode(each)).join("");
  sessionStorage.removeItem(purpose);
  try {
    sessionStorage.setItem(purpose, JSON.stringify({ name: file.name, bytes }));
    return true;
  } catch {
    return false;
  }
}

export function heldFile(purpose) {
  const held = JSON.parse(sessionStorage.getItem(purpose));
  return held && new File([Uint8Array.from(held.bytes, (each) => each.charCodeAt(0))], held.name);
}
