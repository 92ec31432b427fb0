/** The last few things that were worked out, by the JSON of what they were worked out from. */
export class Recent<Value> {
  readonly #size: number;
  readonly #values = new Map<string, Value>();

  constructor(size: number) {
    this.#size = size;
  }

  find(key: unknown): Value | undefined {
    return this.#values.get(JSON.stringify(key));
  }

  keep(key: unknown, value: Value): Value {
    const text = JSON.stringify(key);
    this.#values.delete(text);
    this.#values.set(text, value);
    if (this.#values.size > this.#size) this.#values.delete([...this.#values.keys()][0]);
    return value;
  }

  get(key: unknown, compute: () => Value): Value {
    return this.keep(key, this.find(key) ?? compute());
  }
}
