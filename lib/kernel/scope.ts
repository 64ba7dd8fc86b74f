import type { CompiledCell } from "./protocol.js";

/**
 * The names that cells share. Each is an accessor onto the cell that declared it last, so an assignment in a later
 * cell reaches the functions of the earlier one.
 */
export class Scope {
  private readonly accessors: object = Object.create(null);
  /** What cells read. V8 keeps a prototype's properties inlinable however often they are redefined. */
  readonly view: object = Object.create(this.accessors);

  /**
   * Binds a cell's names as it starts. Returns a function for when it has stopped early: a name whose declaration
   * was not reached gets its former value back.
   */
  declare(accessors: object, cell: CompiledCell, fields: object): () => void {
    const former = Object.getOwnPropertyDescriptors(this.accessors);
    Object.defineProperties(this.accessors, Object.getOwnPropertyDescriptors(accessors));
    const reached = (name: string): boolean => {
      if (cell.variables.includes(name)) return Object.hasOwn(fields, name);
      try {
        Reflect.get(accessors, name);
        return true;
      } catch {
        return false;
      }
    };
    return () => {
      for (const name of cell.names.filter((name) => !reached(name))) {
        Object.defineProperty(this.accessors, name, Object.hasOwn(former, name) ? former[name] : unset(name));
      }
    };
  }
}

function unset(name: string): PropertyDescriptor {
  const refuse = (): never => {
    throw new ReferenceError(`${name} has no value: its cell stopped before declaring it`);
  };
  return { configurable: true, get: refuse, set: refuse };
}
