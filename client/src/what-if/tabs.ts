// Where the panel is. After a reload, a panel that is out of sight is only a tab until it is shown.
import { type Range, type Tab, TabInputText, TabInputWebview, type Uri, ViewColumn, window } from 'vscode';

export const VIEW_TYPE = 'tunelens.whatIf';

const isPanel = ({ input }: Tab): boolean => input instanceof TabInputWebview && input.viewType.endsWith(VIEW_TYPE);

export function panelTabs(): Tab[] {
  return window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isPanel));
}

/** Shows a file in a group that lacks the panel: where it already is, or else in the active group or any other. */
export async function showText(uri: Uri, selection?: Range): Promise<void> {
  const { all, activeTabGroup } = window.tabGroups;
  const free = [activeTabGroup, ...all].filter(({ tabs }) => !tabs.some(isPanel));
  const hasFile = ({ input }: Tab): boolean => input instanceof TabInputText && input.uri.toString() === uri.toString();
  const group = free.find(({ tabs }) => tabs.some(hasFile)) ?? free[0];
  await window.showTextDocument(uri, { viewColumn: group?.viewColumn ?? ViewColumn.Beside, selection, preview: false });
}
