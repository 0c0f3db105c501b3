/** Names declared in one block, over those of the blocks around it. */
export class Scope<Binding> {
  readonly parent: Scope<Binding> | undefined;
  private readonly bindings = new Map<string, Binding>();
  /** What each change replaced, while changes may yet be undone. */
  private replaced: [string, Binding | undefined][] | undefined;

  constructor(parent?: Scope<Binding>) {
    this.parent = parent;
  }

  own(name: string): Binding | undefined {
    return this.bindings.get(name);
  }

  find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }

  /** Declares a name, or with `undefined` forgets it. */
  set(name: string, binding: Binding | undefined): void {
    this.replaced?.push([name, this.bindings.get(name)]);
    if (binding === undefined) this.bindings.delete(name);
    else this.bindings.set(name, binding);
  }

  /** Innermost first. */
  *names(): Generator<string> {
    yield* this.bindings.keys();
    if (this.parent) yield* this.parent.names();
  }

  /** Keeps all changes so far, and starts to record those that `undo` takes back. */
  checkpoint(): void {
    this.replaced = [];
  }

  undo(): void {
    const changes = this.replaced ?? [];
    this.replaced = undefined;
    for (const [name, binding] of changes.toReversed()) this.set(name, binding);
  }
}
