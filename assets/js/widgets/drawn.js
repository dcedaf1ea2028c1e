// Draws components that the server sent as JSON, inside one of our own.
const h = React.createElement;

/** @typedef {{namespace: string, type: string, props: Record<string, any>}} Sent */

/** @param {Sent | Sent[] | string | null | undefined} sent @returns {React.ReactNode} */
export function drawn(sent) {
  if (Array.isArray(sent)) return h(React.Fragment, null, ...sent.map(drawn));
  if (!sent || typeof sent !== "object") return sent;
  const { children, ...props } = sent.props;
  const ours = /** @type {any} */ (window)[sent.namespace];
  const type = sent.namespace === "yellowtail" ? ours[sent.type] : sent.type.toLowerCase();
  return h(type, props, drawn(children));
}
