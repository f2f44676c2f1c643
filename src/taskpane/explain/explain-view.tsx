import { Button } from "@fluentui/react-components";
import { MathFormulaRegular } from "@fluentui/react-icons/svg/math-formula";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { buildReport, type FoundFigure, type Question, type SelectedCells } from "../../app/index.ts";
import type { ExplainHandle } from "../../engine/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { Empty, Pending } from "../parts/layout.tsx";
import { Trail } from "./trail.tsx";

const keyOf = (selected: SelectedCells | undefined): string | undefined =>
  selected?.tab.isGenerated ? JSON.stringify([selected.tab.id, selected.row, selected.column]) : undefined;

/**
 * Explains the report's selected figure, or one that another view asked for. The explanation stays while the user
 * follows it to the command tabs.
 */
export function ExplainView(): ReactNode {
  const [app, { explaining }] = [useApp(), useNavigation()];
  const { selected } = useStore(app.row.state);
  const [start, setStart] = useState<ExplainHandle>();
  // A request holds until another cell of the report is selected.
  const [request, setRequest] = useState<{ of: unknown; whileAt?: string }>({ of: undefined });
  if (explaining !== request.of) {
    setRequest({ of: explaining, whileAt: keyOf(selected) });
    setStart(explaining?.handle);
  } else if (request.whileAt !== undefined && request.whileAt !== keyOf(selected)) setRequest({ of: explaining });

  const inReport = keyOf(selected) !== request.whileAt && selected?.tab.isGenerated ? selected : undefined;
  const found = useBookAnswer(
    useMemo<Question<FoundFigure> | undefined>(() => inReport && ((worker) => worker.findFigure(inReport)), [inReport]),
  );
  const place = keyOf(inReport);
  const startedAt = useRef<string>(undefined);
  useEffect(() => {
    if (found.isStale || !found.value) return;
    // After an edit the report is behind, but the figure that was found in this cell is still the one that is meant.
    if (found.value === "outdated" && place === startedAt.current) return;
    const next = typeof found.value === "object" ? found.value : undefined;
    startedAt.current = next && place;
    setStart((last) => (JSON.stringify(last) === JSON.stringify(next) ? last : next));
  }, [found.isStale, found.value, place]);

  if (found.failure) return <Pending answer={found} />;
  if (start) return <Trail key={JSON.stringify(start)} start={start} />;
  if (found.value === "outdated") {
    const text =
      "This row of the report is no longer what the book gives. Build the report again, then select the figure.";
    return (
      <Empty icon={<MathFormulaRegular />} title="The report is out of date" text={text}>
        <Button appearance="primary" onClick={() => void buildReport(app)}>
          Build it again
        </Button>
      </Empty>
    );
  }
  return (
    <Empty
      icon={<MathFormulaRegular />}
      title={found.value === "none" ? "There is no figure in this cell" : "Where does a figure come from?"}
      text="Select a figure in the report, or click a balance under Home. You can follow it step by step to the cell where it was typed."
    />
  );
}
