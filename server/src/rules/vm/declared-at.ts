import { assignmentsIn } from '../../machine/comment-layer';
import type { Subject } from '../../resolve/subject';
import { FILE_START, type Span } from '../../text/positions';

/** Where a finding stands that is about the machine and not about a line: on the comment that declares it, if any. */
export function declaredAt({ directives }: Subject, field: 'memory' | 'workload'): Span {
  return assignmentsIn(directives).find(({ key }) => key.text === field)?.value ?? FILE_START;
}
