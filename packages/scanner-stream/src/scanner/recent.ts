/** A script of reads uses a few patterns over and over; one that makes them up as it goes must not pile them up. */
const CAPACITY = 32;

/** A map that keeps only its latest entries. */
export class Recent<Key, Value> extends Map<Key, Value> {
  add(key: Key, value: Value): Value {
    if (this.size === CAPACITY) this.delete(this.keys().next().value!);
    this.set(key, value);
    return value;
  }
}
