import { useRef, useState } from 'preact/hooks';

interface Handlers {
  onPointerEnter(event: PointerEvent): void;
  onPointerLeave(): void;
  onFocusIn(event: FocusEvent): void;
  onFocusOut(): void;
}

/**
 * Keeps rows in their places while the mouse or the keyboard is on them, so that none moves from under a click. Their
 * figures still change, and a row that is no longer listed goes through `faded`. A new `question` lets go.
 */
export function useSteadyRows<Row>(
  rows: Row[],
  question: string,
  keyOf: (row: Row) => string,
  faded: (row: Row) => Row = (row) => row,
): [Row[], Handlers] {
  const [isPointedAt, setPointedAt] = useState(false);
  const [hasFocus, setFocus] = useState(false);
  const shown = useRef({ rows, question });
  const isHeld = (isPointedAt || hasFocus) && shown.current.question === question && shown.current.rows.length > 0;
  const fresh = new Map(rows.map((row) => [keyOf(row), row]));
  shown.current = {
    question,
    rows: isHeld ? shown.current.rows.map((row) => fresh.get(keyOf(row)) ?? faded(row)) : rows,
  };
  return [
    shown.current.rows,
    {
      onPointerEnter: ({ pointerType }) => setPointedAt(pointerType === 'mouse'),
      onPointerLeave: () => setPointedAt(false),
      // A click leaves the focus behind too, which must not stop the list for good.
      onFocusIn: ({ target }) => setFocus(target instanceof Element && target.matches(':focus-visible')),
      onFocusOut: () => setFocus(false),
    },
  ];
}
