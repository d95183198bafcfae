// Reads what encoding.py packs: the length of a JSON text, that text, and then the arrays that it names.

const ARRAYS = {
  uint8: Uint8Array,
  int16: Int16Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** @param {Uint8Array} bytes */
export function unpack(bytes) {
  const { buffer } = new Uint8Array(bytes); // A copy, because a typed array must be aligned.
  const length = new DataView(buffer).getUint32(0, true);
  const text = new TextDecoder().decode(new Uint8Array(buffer, 4, length));

  /** @param {any} node @returns {any} */
  function withArrays(node) {
    // A vertex may be named "$array", but nothing that is kept by name begins with a type.
    if (Array.isArray(node.$array) && Object.hasOwn(ARRAYS, node.$array[0])) {
      /** @type {[type: keyof ARRAYS, offset: number, count: number]} */
      const [type, offset, count] = node.$array;
      return new ARRAYS[type](buffer, 4 + length + offset, count);
    }
    for (const key of Array.isArray(node) ? node.keys() : Object.keys(node))
      if (node[key] && typeof node[key] === "object") node[key] = withArrays(node[key]);
    return node;
  }

  return withArrays(JSON.parse(text));
}

/** @param {string} text */
export function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
