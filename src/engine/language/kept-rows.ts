// The column that a closing adds to a table. Users go on typing there, and sort it, so each kept row bears a mark.
export const KEPT_HEADING = "Kept row";

export const KEPT_MARK = "✓ kept";
