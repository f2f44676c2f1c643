import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  ring: {
    display: "inline-block",
    flex: "none",
    width: "16px",
    height: "16px",
    border: `2px solid ${tokens.colorBrandStroke1}`,
    borderTop: `2px dotted ${tokens.colorBrandStroke2Contrast}`,
    borderRadius: "50%",
    animation: "1s linear infinite",
    animationName: { to: { transform: "rotate(1turn)" } },
    "@media (prefers-reduced-motion: reduce)": { animationDuration: "3s" },
  },
});

/** Stands beside words that say what is going on. Fluent's own would add 3 kB to the first load. */
export function Spinner(): ReactNode {
  return <span aria-hidden className={useStyles().ring} />;
}
