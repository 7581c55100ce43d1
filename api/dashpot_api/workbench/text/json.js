// JSON values, and paths into them.

/** As JSON.parse, but a whole number too long for a double, such as a firm's id, keeps its digits. */
export const parseJson = (text) =>
  JSON.parse(text, (_, value, context) =>
    typeof value === "number" && !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source)
      ? JSON.rawJSON(context.source)
      : value,
  );

export const copy = (value) => (value === undefined ? value : parseJson(JSON.stringify(value)));

export const isObject = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const listOf = (value) => (Array.isArray(value) ? value : []);

export const at = (root, path) =>
  path.reduce((value, key) => (typeof value === "object" ? value?.[key] : undefined), root);

/** Set a value, making its parents. Undefined removes a field, and leaves a null in a list. */
export function put(root, [key, ...rest], value) {
  if (!rest.length) {
    if (value !== undefined || Array.isArray(root)) root[key] = value ?? null;
    else delete root[key];
    return;
  }
  if (typeof root[key] !== "object" || root[key] === null) {
    if (value === undefined) return;
    root[key] = typeof rest[0] === "number" ? [] : {};
  }
  put(root[key], rest, value);
}

/** Text that is equal for equal values, whatever the order of their fields. */
export const canonical = (value) =>
  JSON.stringify(value, (_, each) =>
    isObject(each) && !JSON.isRawJSON?.(each)
      ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)))
      : each,
  );
