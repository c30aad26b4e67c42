import { options, type VNode } from 'preact';

/** Runs a render in which every section that can be folded is open. */
export function unfolded<Result>(draw: () => Result): Result {
  const previous = options.vnode?.bind(options);
  options.vnode = (node: VNode) => {
    if (node.type === 'details') Object.assign(node.props, { open: true });
    previous?.(node);
  };
  try {
    return draw();
  } finally {
    options.vnode = previous;
  }
}
