// These read the disk afresh and take no editor setting, so they answer as the commands do.
import { comparisonPage, TOO_FEW } from '../../features/compare/compare';
import { DeployError } from '../../features/deploy/plan';
import { prepareDeployment } from '../../host/deploy';
import { realDisk } from '../../host/disk';
import { readServers } from '../../host/read-servers';
import { SimulationError, Simulator } from '../../host/simulator';
import { Workspace } from '../../host/workspace';
import { capitalise } from '../../text/english';
import { pageAsHtml } from '../../text/page';
import type { Context } from '../context';
import { LSPErrorCodes, ResponseError } from '../library';
import type { GeneralRequests } from '../protocol';

type Deploy = GeneralRequests['tunelens/deploy'];
type Compare = GeneralRequests['tunelens/compare'];

const refusal = (message: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, message);

export function serveChanges({ connection }: Context): void {
  connection.onRequest('tunelens/deploy', async ({ path }: Deploy['params']): Promise<Deploy['result']> => {
    const workspace = new Workspace(realDisk);
    const source = workspace.read(path);
    if ('reason' in source) throw refusal(`${path} ${source.reason}.`);
    try {
      return await prepareDeployment(
        { subject: workspace.load({ path, source }), name: path },
        workspace.read,
        new Simulator(),
      );
    } catch (error) {
      const isRefusal = error instanceof DeployError || error instanceof SimulationError;
      throw isRefusal ? refusal(`${capitalise(error.message)}.`) : error;
    }
  });
  connection.onRequest('tunelens/compare', ({ folders }: Compare['params']): Compare['result'] => {
    const read = readServers(folders, realDisk);
    if (read.servers.length < 2) throw refusal([...read.failures, TOO_FEW].join(' '));
    const page = comparisonPage(read, folders);
    return { title: page.title, html: pageAsHtml(page) };
  });
}
