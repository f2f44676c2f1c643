export interface RibbonButton {
  readonly label: string;
  readonly tip: string;
  readonly icon: string;
  /** Without one, the button opens the pane. */
  readonly functionName?: string;
}

/** The buttons that Excel would make from the built manifest. */
export async function loadRibbonButtons(): Promise<RibbonButton[]> {
  const response = await fetch("/addin/manifest.xml");
  const manifest = new DOMParser().parseFromString(await response.text(), "text/xml");
  const resource = (user: Element | null): string =>
    manifest.getElementById(user?.getAttribute("resid") ?? "")?.getAttribute("DefaultValue") ?? "";
  return [...manifest.querySelectorAll("Group > Control")].map((control) => ({
    label: resource(control.querySelector("Label")),
    tip: resource(control.querySelector("Description")),
    icon: `/addin${new URL(resource(control.querySelector("[size='64']"))).pathname}`,
    functionName: control.querySelector("FunctionName")?.textContent ?? undefined,
  }));
}
