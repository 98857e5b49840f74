// What an entry point uses statically, as the WGSL standard has it: whatever it names, directly or through other
// declarations. Only names and scopes are read, since a full parse takes about as long as the driver's compilation.

/** A declaration at module scope. */
export interface Declaration {
  name: string;
  /** Its tokens, without comments or a binding's number. */
  text: string;
  /** Only a resource has one. */
  binding?: number;
}

/** The words of `@builtin(position)`, `@interpolate(flat)` and `.position` name no declaration, so each is one token. */
const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|@(?:builtin|interpolate|binding)\([^)]*\)|[@.]?\w+|[^\s\w@./{}();]+|\S/g;
const DECLARING = new Set(['fn', 'struct', 'alias', 'const', 'override', 'var', 'let']);
const COMMENT = /^\/[/*]/;
const NAME = /^[a-z_]/i;

function* splitDeclarations(code: string): Generator<string[]> {
  let tokens: string[] = [];
  let depth = 0;
  for (const token of code.match(TOKEN) ?? []) {
    if (COMMENT.test(token)) continue;
    tokens.push(token);
    if (token === '{') depth++;
    if (token === '}') depth--;
    if (depth === 0 && (token === '}' || token === ';')) {
      yield tokens;
      tokens = [];
    }
  }
}

/** The name after the keyword at `place`, and after the address space of a `var`. */
function declaredAt(tokens: string[], place: number): number {
  if (tokens[place + 1] !== '<') return place + 1;
  return tokens.indexOf('>', place) + 1;
}

/** The names in a declaration that are not its parameters, members or local values. */
function freeNames(tokens: string[]): Set<string> {
  const free = new Set<string>();
  const isStruct = tokens[0] === 'struct';
  const scopes = [new Set<string>()];
  // The heading of a function or of a `for` opens the scope that its body closes.
  let inHeading = true;
  let inBody = false;
  let pending: string | undefined;
  for (let place = 0; place < tokens.length; place++) {
    const token = tokens[place];
    if (token === 'for' || (token === '{' && !inHeading)) scopes.push(new Set());
    if (token === 'for') inHeading = true;
    else if (token === '{') [inHeading, inBody] = [false, true];
    else if (token === '}') scopes.pop();
    else if (DECLARING.has(token)) {
      place = declaredAt(tokens, place);
      if (inBody) pending = tokens[place];
    } else if (token === ';' && pending) {
      // A local value hides nothing from its own initialiser.
      scopes.at(-1)?.add(pending);
      pending = undefined;
    } else if (tokens[place + 1] === ':' && (isStruct || !inBody)) {
      if (!isStruct) scopes[0].add(token);
    } else if (NAME.test(token) && !scopes.some((scope) => scope.has(token))) free.add(token);
  }
  return free;
}

/** The declarations that the entry points use, in an order that does not depend on the rest of the module. */
export function usedBy(entryPoints: readonly string[], code: string): Declaration[] {
  const declared = new Map<string, string[]>();
  for (const tokens of splitDeclarations(code)) {
    const keyword = tokens.findIndex((token) => DECLARING.has(token));
    if (keyword >= 0) declared.set(tokens[declaredAt(tokens, keyword)], tokens);
  }

  const used: Declaration[] = [];
  const names = new Set(entryPoints);
  for (const name of names) {
    const tokens = declared.get(name);
    if (!tokens) continue;
    for (const next of freeNames(tokens)) names.add(next);
    const attribute = tokens.find((token) => token.startsWith('@binding'));
    const text = tokens.filter((token) => token !== attribute).join(' ');
    used.push({ name, text, binding: attribute ? Number(attribute.match(/\d+/)) : undefined });
  }
  return used;
}

export function resourcesAmong(declarations: readonly Declaration[]): { name: string; binding: number }[] {
  return declarations.flatMap(({ name, binding }) => (binding === undefined ? [] : [{ name, binding }]));
}
