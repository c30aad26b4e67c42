// A bundle of its own, loaded only when a script is met. The parser reads text and runs none of it.
import { Language, Parser } from 'web-tree-sitter';
import { readShell, type Shell } from '../syntax/script/shell';

export type ShellParser = (text: string) => Shell;

/** Given the bytes of both modules, the library looks for nothing itself. */
export async function createShellParser(runtime: Uint8Array, grammar: Uint8Array): Promise<ShellParser> {
  await Parser.init({ wasmBinary: runtime });
  const parser = new Parser().setLanguage(await Language.load(grammar));
  return (text) => readShell(parser, text);
}
