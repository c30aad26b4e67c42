import { basename, join } from 'node:path';
import type { BrowserContextOptions, Page } from 'playwright-core';
import type { CodeServer } from './code-server';
import { type Files, writeFiles } from './files';
import { until } from './until';

/** One VS Code window, worked as a user would. */
export class Workbench {
  constructor(readonly page: Page) {}

  /** Opens the first of the files in a new folder, and waits until the server has checked it. */
  static async open(server: CodeServer, files: Files, settings: object = {}, view?: BrowserContextOptions) {
    const folder = server.newFolder();
    writeFiles(folder, { ...files, '.vscode/settings.json': JSON.stringify(settings) });
    const page = await server.openWindow(folder, { openFile: join(folder, Object.keys(files)[0]) }, view);
    const workbench = new Workbench(page);
    await workbench.checked();
    return workbench;
  }

  /** Opens the first of the files, from a new folder, in this window. That is much quicker than a new window. */
  async show(server: CodeServer, files: Files) {
    const folder = server.newFolder();
    writeFiles(folder, files);
    await this.goTo(join(folder, Object.keys(files)[0]));
    return folder;
  }

  async goTo(path: string) {
    await this.ask(path);
    await this.pick(basename(path));
    await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="${path}"]`).waitFor();
  }

  /** Waits for the server's first answer. The lens pushes every line down when it arrives. */
  async checked() {
    await this.statusItem.waitFor();
    await this.lens.waitFor();
  }

  get editor() {
    return this.page.locator('.editor-instance .monaco-editor').first();
  }

  get statusItem() {
    return this.page.locator('[id="tunelens.tunelens.machine"]');
  }

  get lens() {
    return this.editor.locator('.codelens-decoration:has(a)').first();
  }

  get suggestions() {
    return this.page.locator('.suggest-widget.visible .monaco-list-row');
  }

  get quickInput() {
    return this.page.locator('.quick-input-box input');
  }

  get panel() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** The visible lines, in order, with each run of blanks as one space. Inlay hints are part of them. */
  lines(): Promise<string[]> {
    return this.editor
      .locator('.view-lines > .view-line')
      .evaluateAll((lines) =>
        lines
          .sort((a, b) => parseFloat(a.style.top) - parseFloat(b.style.top))
          .map((line) => line.textContent.replace(/\s+/g, ' ').trim()),
      );
  }

  /** Retried, because highlighting replaces a line's elements as it arrives. */
  private async middleOf(word: string) {
    const token = this.editor.locator('.view-lines').getByText(word).first();
    const box = await until(word, () => token.boundingBox());
    return [box.x + Math.min(box.width / 2, 20), box.y + box.height / 2] as const;
  }

  async click(word: string) {
    await this.page.mouse.click(...(await this.middleOf(word)));
  }

  /** Points at a word until its hover shows `text`. A redraw of the line dismisses a hover, so it may take a few goes. */
  async hover(word: string, text: RegExp) {
    const shown = this.page.locator('.monaco-hover:visible', { hasText: text });
    await until(`a hover with ${text}`, async () => {
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(...(await this.middleOf(word)), { steps: 5 });
      return shown.waitFor({ timeout: 5000 }).then(
        () => true,
        () => false,
      );
    });
  }

  /** A list redraws its rows as results arrive. A press on a row that is then replaced makes no click, so Enter is used. */
  async pick(label: string) {
    const rows = this.page.locator('.quick-input-list .monaco-list-row', { hasText: label });
    await rows.first().waitFor();
    const focused = rows.and(this.page.locator('.focused'));
    while ((await focused.count()) === 0) await this.quickInput.press('ArrowDown');
    await this.quickInput.press('Enter');
  }

  private async ask(query: string) {
    await this.page.locator('.command-center-center').click();
    await this.quickInput.fill(query);
  }

  async run(command: string) {
    await this.ask(`>${command}`);
    await this.pick(command);
  }

  /** A file dialog, once it has listed its folder. It follows a typed path only after a delay, so tests type none. */
  async fileDialog(title: string) {
    const dialog = this.page.locator('.quick-input-widget', { hasText: title });
    await dialog.locator('.monaco-list-row', { hasText: '..' }).first().waitFor();
    await dialog.locator('.monaco-progress-container.active').waitFor({ state: 'detached' });
    return dialog;
  }

  async acceptProposedPath(title: string) {
    await this.fileDialog(title);
    const path = await this.quickInput.inputValue();
    await this.quickInput.press('Enter');
    return path;
  }

  /** Imports web01.txt from the folder that the dialog starts in, and gives the new folder. */
  async importSnapshot(start = () => this.run('Tunelens: Import Server Snapshot')) {
    await start();
    await (await this.fileDialog('Choose the file')).getByText('web01.txt').click();
    return this.acceptProposedPath('Name a new folder');
  }

  /** Lists the quick fixes at the cursor. */
  async showQuickFixes() {
    await this.editor.locator('.lightBulbWidget, [class*="codicon-gutter-lightbulb"]').first().waitFor();
    await this.page.keyboard.press('ControlOrMeta+.');
    await this.page.locator('.action-widget .monaco-list-row.focused').waitFor();
  }

  /** A click could land on a line that is being redrawn, or on a hover. */
  async focusEditor() {
    await this.editor.getByRole('textbox').focus();
    await this.editor.and(this.page.locator('.focused')).waitFor();
  }

  async typeAtEnd(text: string) {
    await this.focusEditor();
    await this.page.keyboard.press('ControlOrMeta+End');
    await this.page.keyboard.type(text);
  }

  /** Presses real keys, Tab and Enter among them. */
  async pressKeys(text: string, delay: number) {
    for (const key of text) await this.page.keyboard.press({ '\t': 'Tab', '\n': 'Enter' }[key] ?? key, { delay });
  }

  async reload() {
    // A window that is told to open a file restores no editors.
    await this.page.evaluate(() => {
      const url = new URL(location.href);
      url.searchParams.delete('payload');
      history.replaceState(null, '', url);
    });
    await Promise.all([this.page.waitForEvent('load'), this.run('Developer: Reload Window')]);
  }

  /** The keys go to the field one by one, so it must keep the focus through every redraw. */
  async tryValue(name: string, value: string) {
    const search = this.panel.getByRole('combobox', { name: 'Find a tunable' });
    await search.fill(name);
    await search.press('Enter');
    await this.panel.locator(`input[name="${name}"]:focus`).waitFor();
    await this.page.keyboard.type(value, { delay: 50 });
  }

  async openPanel() {
    await this.page.getByRole('button', { name: 'Open What-If Panel' }).click();
    await this.panelSettled();
  }

  async panelSettled() {
    await this.panel.locator('main:has(canvas):not(:has([aria-busy="true"]))').waitFor();
  }

  /** This file's figure in the panel's row of that name. */
  panelFigure(row: RegExp) {
    return this.panel.getByRole('row', { name: row }).first().getByRole('cell').first().innerText();
  }
}
