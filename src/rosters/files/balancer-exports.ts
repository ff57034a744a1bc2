import { z } from 'zod';

const activeClass = z.object({
  rank: z.coerce.number().catch(0),
  priority: z.coerce.number().catch(0),
  isActive: z.boolean().catch(false),
});
const owbalancerPlayer = z.object({
  identity: z.object({ name: z.coerce.string(), uuid: z.string().optional() }),
  stats: z.object({ classes: z.record(z.string(), activeClass) }),
});
const customsPlayer = z.object({
  id: z.coerce.string(),
  display_name: z.coerce.string().optional(),
  sr_by_class: z.record(z.string(), z.unknown()),
  classes: z.array(z.string()).default([]),
});

/** A player from one of the Overwatch balancers as a plain record, or undefined for any other shape. */
export function fromOverwatchBalancer(record: Record<string, unknown>): Record<string, unknown> | undefined {
  const owbalancer = 'identity' in record ? owbalancerPlayer.safeParse(record).data : undefined;
  if (owbalancer) {
    const active = Object.entries(owbalancer.stats.classes)
      .filter(([, { isActive }]) => isActive)
      .sort(([roleA, a], [roleB, b]) => a.priority - b.priority || roleA.localeCompare(roleB));
    return {
      name: owbalancer.identity.name,
      classes: active.map(([role]) => role),
      rank: { tank: 0, dps: 0, support: 0, ...Object.fromEntries(active.map(([role, { rank }]) => [role, rank])) },
    };
  }
  const customs = 'sr_by_class' in record ? customsPlayer.safeParse(record).data : undefined;
  if (!customs) return undefined;
  const battleTag = customs.id.replace(/-(?=\d+$)/, '#');
  return {
    display_name: customs.display_name,
    BattleTag: battleTag,
    classes: customs.classes,
    SR: customs.sr_by_class,
  };
}
