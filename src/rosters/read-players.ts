import { type Column, cleanCell } from './columns/column.js';
import { isRoundedId, pickId } from './columns/pick-id.js';
import { pickNames, takeHeadedNames } from './columns/pick-names.js';
import { markParties } from './columns/pick-parties.js';
import { pickPlay } from './columns/pick-play.js';
import type { Reading } from './columns/sheet.js';
import { isEmptyRow, type Row } from './files/table.js';
import type { Fault } from './report.js';
import type { RosterPlayer } from './roster.js';
import { makeNamesUnique } from './unique-names.js';
import { fold, quote } from './words.js';

const MAX_NAME_LENGTH = 100;
const SUMMARY =
  /^(?:(?:grand |sub)?totals?|average|avg|sum|summe|gesamt)(?: (?:mmr|elo|sr|skill|rating|rank|players))?:?$/i;

const tidyName = (name: string) =>
  name
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC');

/** A row with more cells than the header has an unquoted delimiter. That is harmless only in a last column of roles. */
function fitToHeader(row: Row, roleLists: readonly Column[], { columns, delimiter }: Reading): Row | Fault {
  const width = columns.length;
  if (row.cells.length <= width || isEmptyRow(row.cells.slice(width))) return row;
  if (roleLists.includes(columns[width - 1])) {
    return { number: row.number, cells: [...row.cells.slice(0, width - 1), row.cells.slice(width - 1).join(',')] };
  }
  const mark = delimiter === '\t' ? 'tab' : `"${delimiter}"`;
  return {
    cause: `It has ${row.cells.length} cells, but the header has ${width}. Put quotation marks round any cell that holds a ${mark}.`,
  };
}

/** A total, a comment, or a line of text that stands apart below the table. */
function isRemark(at: number, { rows, columns }: Reading): boolean {
  const { number, cells } = rows[at];
  const filled = cells.filter((cell) => cell.trim() !== '');
  const first = cleanCell(filled[0]);
  if (at >= rows.length - 5 && at > 0 && SUMMARY.test(first)) return true;
  if (filled.length > 1 || columns.length < 2) return false;
  const standsApart =
    at >= rows.length - 3 && at > 1 && number > rows[at - 1].number + 1 && rows[1].number === rows[0].number + 1;
  return (
    /^(?:#|\/\/) |^\(\d+ rows?\)$|^\d+ rows? in set|:$/.test(first) || first.split(' ').length > (standsApart ? 2 : 5)
  );
}

function nameFault(name: string, { delimiter }: Reading): Fault | undefined {
  if (delimiter && /[\r\n]/.test(name) && name.includes(delimiter)) {
    return { cause: `The name ${quote(name)} runs over several rows. Look for a quotation mark that is not closed.` };
  }
  return name.length > MAX_NAME_LENGTH
    ? { cause: `The name ${quote(name)} is longer than ${MAX_NAME_LENGTH} characters.` }
    : undefined;
}

/** Picks the columns, then reads a player from each row. */
export function readPlayers(reading: Reading): RosterPlayer[] {
  const { rows, columns, report } = reading;
  const ids = pickId(reading);
  const headed = takeHeadedNames(reading);
  const play = pickPlay(reading);
  const names = pickNames(headed, ids.column, reading);
  const isForm = columns.some((column) => /^timestamp$/i.test(column.header));

  const readPlayer = (row: Row): RosterPlayer | Fault => {
    const discordId = ids.read(row);
    const [written = discordId, ...others] = names.read(row);
    const name = tidyName(written ?? '');
    if (!written || name === '') {
      const isRounded = ids.column && isRoundedId(ids.column.read(row));
      return { cause: isRounded ? 'It has no name, and a spreadsheet has rounded its Discord id.' : 'It has no name.' };
    }
    const details = nameFault(written, reading) ?? play.read(row, name);
    if ('cause' in details) return details;
    const aliases = others.filter(({ length }) => length <= MAX_NAME_LENGTH).map(tidyName);
    return {
      row: row.number,
      name,
      ...(discordId && { discordId }),
      ...(aliases.length > 0 && { aliases }),
      ...details,
    };
  };

  // Two people can share a name, so a name alone is the same person only on a form, or in an identical row.
  const identify = (player: RosterPlayer, row: Row) =>
    player.discordId ?? `${fold(player.name)}\n${names.handle(row) ?? (isForm ? '' : row.cells.join('\n'))}`;

  const entries = new Map<string, { player: RosterPlayer; row: Row }>();
  for (const [at, written] of rows.entries()) {
    if (isRemark(at, reading)) {
      report.noteRow('Totals and remarks were skipped', written.number, written.cells.filter(Boolean).join(' '));
      continue;
    }
    const row = fitToHeader(written, play.roleLists, reading);
    const player = 'cause' in row ? row : readPlayer(row);
    if ('cause' in player) report.rejected.push({ row: written.number, cause: player.cause });
    else if (!('cause' in row)) {
      const identity = identify(player, row);
      if (entries.delete(identity))
        report.noteRow('These players appear more than once, and the later row was kept', player.row, player.name);
      entries.set(identity, { player, row });
    }
  }

  const players = [...entries.values()].map(({ player }) => player);
  makeNamesUnique(players, report);
  markParties([...entries.values()], reading);
  return players;
}
