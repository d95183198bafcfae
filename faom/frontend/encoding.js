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
  /** @type {{ value: any, arrays: [path: string[], type: keyof ARRAYS, offset: number, count: number][] }} */
  const message = JSON.parse(text);
  for (const [path, type, offset, count] of message.arrays) {
    const owner = path.slice(0, -1).reduce((node, key) => node[key], /** @type {any} */ (message));
    owner[path.at(-1)] = new ARRAYS[type](buffer, 4 + length + offset, count);
  }
  return message.value;
}

/** @param {string} text */
export function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
