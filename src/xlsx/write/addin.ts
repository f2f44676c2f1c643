import { NAMESPACES } from "../constants.ts";
import { element, XML_HEAD } from "../xml/text.ts";
import { type PackagePart, relationshipId } from "./parts.ts";

/** An add-in, as its manifest names it. */
export interface AddinReference {
  readonly id: string;
  readonly version: string;
}

const SCHEMAS = "http://schemas.microsoft.com/office/webextensions";

/** Makes Excel for Windows open the pane of an add-in that the registry names. It installs nothing. */
export function addinPanePart({ id, version }: AddinReference): PackagePart {
  const reference = element("we:reference", { id, version, store: "developer", storeType: "Registry" });
  const addin = element(
    "we:webextension",
    { "xmlns:we": `${SCHEMAS}/webextension/2010/11`, id: `{${id}}` },
    `${reference}<we:alternateReferences/><we:properties/><we:bindings/><we:snapshot/>`,
  );
  const link = element("wetp:webextensionref", { "r:id": relationshipId(0) });
  const panes = element(
    "wetp:taskpanes",
    { "xmlns:wetp": `${SCHEMAS}/taskpanes/2010/11`, "xmlns:r": NAMESPACES.relationships },
    element("wetp:taskpane", { dockstate: "right", visibility: 1, width: 350, row: 1 }, link),
  );
  return {
    name: "xl/webextensions/taskpanes.xml",
    kind: "webextensiontaskpanes",
    content: () => XML_HEAD + panes,
    children: [{ name: "xl/webextensions/webextension.xml", kind: "webextension", content: () => XML_HEAD + addin }],
  };
}
