// The copies of workspaces that this browser keeps, in IndexedDB. A copy's id is a digest of its content,
// so no tab can overwrite another's work.

const MOST_LISTED = 50;
const MOST_UNLISTED = 200; // earlier states of a drawing, which another tab's address may still name
const MOST_BYTES = 100e6;

/** @typedef {CopyEntry & { bytes: number, used: number }} Held */

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function answer(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * Do some work in one transaction. It connects afresh, because Safari drops connections during a sleep.
 * @template T @param {(entries: IDBObjectStore, contents: IDBObjectStore) => Promise<T>} work
 */
async function transact(work) {
  const opening = indexedDB.open("faom-explorer");
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore("entries", { keyPath: "id" });
    opening.result.createObjectStore("contents");
  };
  const database = await answer(opening);
  try {
    const transaction = database.transaction(["entries", "contents"], "readwrite");
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const working = work(transaction.objectStore("entries"), transaction.objectStore("contents"));
    return (await Promise.all([working, ended]))[0];
  } finally {
    database.close();
  }
}

/** @param {IDBObjectStore} entries @returns {Promise<Held[]>} */
async function latestFirst(entries) {
  return (await answer(entries.getAll())).sort((a, b) => b.used - a.used);
}

/**
 * Those that the limits leave no room for. Listed copies have the first claim on the bytes.
 * @param {Held[]} held latest first
 */
export function surplus(held) {
  let bytes = 0;
  return [true, false].flatMap((listed) => {
    let room = listed ? MOST_LISTED : MOST_UNLISTED;
    return held.filter((entry) => {
      if (entry.listed !== listed) return false;
      if (!room || bytes + entry.bytes > MOST_BYTES) return true;
      [room, bytes] = [room - 1, bytes + entry.bytes];
      return false;
    });
  });
}

/**
 * Store a copy. A listed one takes the place, in the list, of the earlier states of the same work.
 * @param {CopyEntry} entry @param {Uint8Array} content
 */
export function storeCopy(entry, content) {
  return transact(async (entries, contents) => {
    const others = (await latestFirst(entries)).filter(({ id }) => id !== entry.id);
    for (const other of others)
      if (entry.listed && other.listed && other.work === entry.work)
        entries.put(Object.assign(other, { listed: false }));
    const held = { ...entry, bytes: content.length, used: Date.now() };
    for (const { id } of surplus([held, ...others]))
      for (const table of [entries, contents]) table.delete(id);
    entries.put(held);
    contents.put(content.slice(), entry.id);
  });
}

/**
 * Bring a copy's settings up to date, unless it has been cleared.
 * @param {CopyEntry} entry
 */
export function updateCopy({ id, settings }) {
  return transact(async (entries) => {
    const held = await answer(entries.get(id));
    if (held) entries.put({ ...held, settings, used: Date.now() });
  });
}

/** @param {string} id @returns {Promise<[Held | undefined, Uint8Array | undefined]>} */
export function fetchCopy(id) {
  return transact((entries, contents) => Promise.all([answer(entries.get(id)), answer(contents.get(id))]));
}

export function listedCopies() {
  return transact(async (entries) => (await latestFirst(entries)).filter((entry) => entry.listed));
}

export function clearCopies() {
  return transact(async (entries, contents) => [entries.clear(), contents.clear()]);
}
