import { describe, expect, test } from 'vitest';
import { brief, lines, questionOf, rosterOf } from './reading.js';

const notesOf = ({ notes }) => notes.join('\n');

describe('columns that are not the skill', () => {
  test.each([
    ['Geboren', ['1984', '1999', '2003']],
    ['Idade', ['31', '19', '44']],
    ['Team', ['1', '2', '1']],
  ])('numbers under %s are asked about', async (header, values) => {
    const file = lines(`Name,${header}`, ...values.map((value, at) => `Sample ${at},${value}`));
    expect((await questionOf(file)).values).toEqual([header, 'none']);
  });

  test('numbers under an unknown header are used, with a warning', async () => {
    const roster = await rosterOf(lines('Name,Zork', 'Sample A,40', 'Sample B,70'));
    expect(brief(roster)).toEqual(['Sample A 40', 'Sample B 70']);
    expect(notesOf(roster)).toContain('No header names a skill, so "Zork"');
  });

  test('team codes are not ranks, and divisions past ten may still count down', async () => {
    const file = lines('Name,Division,Team', 'Sample A,4,M5', 'Sample B,14,G2', 'Sample C,9,M1');
    expect((await questionOf(file)).key).toBe('best');
    const roster = await rosterOf(file, { answers: { best: 'lowest' } });
    expect([roster.preset.id, ...brief(roster)]).toEqual(['custom', 'Sample A 11', 'Sample B 1', 'Sample C 6']);
  });

  test('ids such as P1 are not Dota positions', async () => {
    expect((await rosterOf(lines('ID,Skill', 'P1,5', 'P2,6', 'P3,7'))).preset.id).toBe('custom');
  });

  test.each([
    ['0', 'Every player has a skill of 0'],
    ['', 'No player has a skill'],
  ])('a skill column that is "%s" throughout is pointed out', async (cell, note) => {
    expect(notesOf(await rosterOf(lines('Name,MMR', `Aa,${cell}`, `Bb,${cell}`, `Cc,${cell}`)))).toContain(note);
  });
});

describe('several marks and no overall', () => {
  const file = lines(
    'Name,Speed,Passing,Shooting',
    'Sample A,4,6,8',
    'Sample B,,3,4',
    'Sample C,9,ask,2',
    'Sample D,5,5,5',
  );

  test('their mean is on offer, ignores blanks and rejects words', async () => {
    const { choices } = await questionOf(file);
    const mean = choices.find(({ label }) => label.startsWith('The mean'));
    expect(mean.label).toBe('The mean of "Speed" and "Shooting"');
    const roster = await rosterOf(file, { columns: { skill: 'speed+passing+D' } });
    expect(brief(roster)).toEqual(['Sample A 6', 'Sample B 3.5', 'Sample D 5']);
    expect(roster.rejected.map(({ row }) => row)).toEqual([4]);
    expect(brief(await rosterOf(file, { answers: { skill: mean.value } }))[2]).toBe('Sample C 5.5');
  });

  test('a header with a plus sign in it is one column', async () => {
    const roster = await rosterOf(lines('Name,A+B,Other', 'Sample A,7,1'), { columns: { skill: 'a+b' } });
    expect(brief(roster)).toEqual(['Sample A 7']);
  });
});

describe('players who are not playing', () => {
  const withColumn = (header, ...cells) =>
    rosterOf(lines(`Name,MMR,${header}`, ...cells.map((cell, at) => `Sample ${at},${at + 1}00,${cell}`)));

  test.each([
    ['Status', 'Confirmed', 'Withdrawn'],
    ['Playing?', '1', '0'],
    ['Dropped', 'FALSE', 'TRUE'],
  ])('under %s, "%s" stays and "%s" is left out with its cause', async (header, stays, leaves) => {
    const roster = await withColumn(header, stays, leaves, '');
    expect(brief(roster)).toEqual(['Sample 0 100', 'Sample 2 300']);
    expect(roster.rejected).toEqual([{ row: 3, cause: expect.stringContaining(`"${header}" says "${leaves}"`) }]);
  });

  test.each([
    ['boxes that nobody has ticked yet', 'Present', ['FALSE', 'FALSE']],
    ['a count of past evenings', 'Present', ['0', '12']],
    ['a stronger foot', 'Foot', ['Left', 'Right']],
  ])('nobody is left out for %s', async (_, header, cells) => {
    const { players, notes } = await withColumn(header, ...cells);
    expect([players.length, notes]).toEqual([2, []]);
  });

  test('a withdrawal in any other column is only pointed out', async () => {
    const roster = await withColumn('Stream', '', 'LEFT');
    expect(roster.players).toHaveLength(2);
    expect(notesOf(roster)).toContain('may have withdrawn, but were kept: row 3');
  });
});

describe('forms in other languages', () => {
  test.each([
    ['Japanese', 'タイムスタンプ,Discordユーザー名,最高ランク,現在のランク,サブレーン,メインレーン', 'アンランク'],
    ['Korean', '타임스탬프,닉네임,최고 티어,현재 티어,부라인,주라인', '언랭'],
    ['Spanish', 'Marca temporal,Nombre,Rango máximo,Rango actual,Rol secundario,Rol principal', 'Sin rango'],
  ])('a %s form gives the current rank, the main role first and the later entry', async (_, header, unranked) => {
    const file = lines(
      header,
      '2025/01/01,Sample A,Gold 1,Gold 4,top,mid',
      `2025/01/02,Sample B,Plat 4,${unranked},sup,adc`,
      '2025/01/03,Sample A,Gold 1,Gold 3,top,jg',
    );
    expect(brief(await rosterOf(file, { game: 'lol' }))).toEqual([
      'Sample B 1600 bot/support',
      'Sample A 1300 jungle/top',
    ]);
  });

  test('a Russian form may give thousands as "к" and positions in words', async () => {
    const file = lines('Ник,ПТС,Позиции,Возраст', 'Sample A,4к,тройка,20', 'Sample B,900,любая,31');
    expect(brief(await rosterOf(file, { game: 'dota2' }))).toEqual(['Sample A 4000 pos3', 'Sample B 900']);
  });

  test.each(['Name;Vorname', 'Nom;Prénom', 'Cognome;Nome'])('%s make one name', async (headers) => {
    expect(brief(await rosterOf(lines(`${headers};Elo`, 'One;Sample;900')))).toEqual(['Sample One 900']);
  });
});

describe("other balancers' files", () => {
  test('initials are roles under a header that says so, and not under Gender', async () => {
    const file = lines('Name,Gender,Rating,Role', 'Sample A,M,900,T/S', 'Sample B,M,800,j');
    expect(brief(await rosterOf(file, { game: 'lol' }))).toEqual(['Sample A 900 top/support', 'Sample B 800 jungle']);
  });

  test('players keyed by name inside any one field are found, and a lone letter among ranks is a tier', async () => {
    const ladder = { 'Sample A': { top: 'G4', jug: 'C' }, 'Sample B': { top: 'S4', jug: 'M' } };
    const { players } = await rosterOf(JSON.stringify({ season: 2, ladder }), { game: 'lol' });
    expect(players.map(({ name, roleSkills }) => [name, roleSkills])).toEqual([
      ['Sample A', { top: 1200, jungle: 3600 }],
      ['Sample B', { top: 800, jungle: 2800 }],
    ]);
  });

  test('Team Fortress classes are skills whatever columns come first', async () => {
    const file = lines('name,profileId,scout,medic', 'Sample A,5001,2,6', 'Sample B,7002,3,1');
    expect(brief(await rosterOf(file))).toEqual(['Sample A 4 medic/scout', 'Sample B 2 scout/medic']);
  });

  test('a key that every row shares is not an alias', async () => {
    const { players } = await rosterOf(lines('Name,MMR,Stats Key', 'Sample A,5,all', 'Sample B,6,all'));
    expect(players.map(({ aliases }) => aliases)).toEqual([undefined, undefined]);
  });

  test('requests to be kept apart are said to be unused', async () => {
    const roster = await rosterOf(lines('Name,MMR,Avoid', 'Sample A,5,Sample B', 'Sample B,6,'));
    expect(notesOf(roster)).toContain('"Avoid" was not used');
  });
});
