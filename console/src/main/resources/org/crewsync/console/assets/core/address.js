// The page's address, #/VIEW/CREW?NAME=VALUE, which holds all that a link or a reload must keep.

export function address() {
  const [place, query] = location.hash.split("?");
  const [, path, crew] = place.split("/");
  return { place, path, crew, query: new URLSearchParams(query) };
}

/** This address with other values; an empty one is left out. @param {Record<string, string>} changes */
export function addressWith(changes) {
  const { place, query } = address();
  const values = Object.entries({ ...Object.fromEntries(query), ...changes }).filter(([, value]) => value);
  return values.length ? `${place}?${new URLSearchParams(values).toString().replaceAll("%3A", ":")}` : place;
}

/** A step that the browser's Back undoes. @param {Record<string, string>} changes */
export function go(changes) {
  location.hash = addressWith(changes);
}

/** The same without a step in the browser's history. @param {Record<string, string>} changes */
export function amend(changes) {
  history.replaceState(null, "", addressWith(changes));
}
