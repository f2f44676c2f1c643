import { type ComponentType, lazy, type ReactNode, Suspense, useState } from "react";
import { Loading } from "./layout.tsx";

/** A form that is fetched when it is opened. A fetch that failed is tried again the next time. */
export function onDemand<Given extends object>(load: () => Promise<ComponentType<Given>>): (props: Given) => ReactNode {
  return function OnDemand(props) {
    const [Form] = useState(() => lazy(async () => ({ default: await load() })));
    return (
      <Suspense fallback={<Loading label="Loading" />}>
        <Form {...props} />
      </Suspense>
    );
  };
}
