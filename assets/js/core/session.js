// What this browser tab remembers. Storage may be full or switched off; then only a reload forgets.
const kept = new Map();

export function recall(key) {
  if (kept.has(key)) return kept.get(key);
  try {
    return JSON.parse(sessionStorage.getItem(`yellowtail.${key}`));
  } catch {
    return null;
  }
}

export function remember(key, value) {
  kept.set(key, value);
  try {
    sessionStorage.setItem(`yellowtail.${key}`, JSON.stringify(value));
  } catch {
    // It is still held above.
  }
}
