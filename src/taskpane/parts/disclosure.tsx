import { ChevronDownRegular } from "@fluentui/react-icons/svg/chevron-down";
import { ChevronRightRegular } from "@fluentui/react-icons/svg/chevron-right";
import { type ReactNode, useState } from "react";
import { Item } from "./item.tsx";
import { useCommon } from "./layout.tsx";

interface Props {
  readonly title: string;
  readonly detail?: ReactNode;
  readonly end?: ReactNode;
  readonly startsOpen?: boolean;
  /** Stands under the line, open or not. */
  readonly below?: ReactNode;
  readonly children: ReactNode;
}

/** A line of a card that opens to show more. */
export function Disclosure({ title, detail, end, startsOpen = false, below, children }: Props): ReactNode {
  const common = useCommon();
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <div>
      <Item
        icon={isOpen ? <ChevronDownRegular /> : <ChevronRightRegular />}
        title={title}
        detail={detail}
        end={end}
        isExpanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      />
      {below}
      {isOpen && (
        <div className={common.stack} style={{ padding: "2px 10px 10px" }}>
          {children}
        </div>
      )}
    </div>
  );
}
