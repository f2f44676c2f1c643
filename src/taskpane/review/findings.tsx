import type { ReactNode } from "react";
import { canGoTo, goTo, placeLabel } from "../../app/index.ts";
import type { ShownGuess, ShownUnseen, ShownVerdict } from "../../engine/index.ts";
import { useApp, useStore } from "../parts/hooks.ts";
import { Item } from "../parts/item.tsx";
import { Answers, Aside, ExcerptList, type ExcerptProps, Reason, RecordItem, recordName } from "./answers.tsx";

interface GuessesProps extends ExcerptProps<ShownGuess> {
  readonly onOverruled: (guess: ShownGuess) => void;
}

export function Guesses({ list, isStale, onMore, onOverruled }: GuessesProps): ReactNode {
  const nameOf = ({ record, other }: ShownGuess): string => `${recordName(record)} and ${recordName(other)}`;
  return (
    <ExcerptList list={list} onMore={onMore} keyOf={nameOf}>
      {(guess) => (
        <>
          <Reason title={guess.title}>{guess.reason}</Reason>
          <RecordItem record={guess.record} />
          <RecordItem record={guess.other} />
          <Answers
            about={nameOf(guess)}
            fixes={[guess.confirm, guess.overrule].filter((fix) => fix !== undefined)}
            isStale={isStale}
            onApplied={(fix) => fix === guess.overrule && onOverruled(guess)}
          />
        </>
      )}
    </ExcerptList>
  );
}

export function UnseenRecords({ list, isStale, onMore }: ExcerptProps<ShownUnseen>): ReactNode {
  return (
    <ExcerptList list={list} onMore={onMore} keyOf={({ record }) => recordName(record)}>
      {({ record, reason, lookalikes, fixes }) => (
        <>
          <RecordItem record={record} isHeading />
          <Reason>{reason}</Reason>
          <Answers about={recordName(record)} fixes={fixes} isStale={isStale} />
          {lookalikes.map(({ line, same }, index) => (
            <Aside key={index} label="Could it be this line?">
              <RecordItem record={line} />
              <Answers about={`${recordName(record)} and ${recordName(line)}`} fixes={[same]} isStale={isStale} />
            </Aside>
          ))}
        </>
      )}
    </ExcerptList>
  );
}

export function GivenVerdicts({ list, isStale, onMore }: ExcerptProps<ShownVerdict>): ReactNode {
  const app = useApp();
  const file = useStore(app.book.state).summary?.file;
  return (
    <ExcerptList list={list} onMore={onMore} keyOf={({ text }) => text}>
      {({ text, at, takeBack }) => (
        <>
          <Item
            title={text}
            detail={placeLabel(at, file)}
            onClick={canGoTo(at, file) ? () => void goTo(app, at) : undefined}
          />
          <Answers about={text} fixes={[takeBack]} isStale={isStale} />
        </>
      )}
    </ExcerptList>
  );
}
