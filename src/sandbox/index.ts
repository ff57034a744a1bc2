export type { Exchange } from './interactions/exchange.js';
export type { Modal } from './interactions/modal.js';
export type { Channel } from './model/channel.js';
export type { Guild } from './model/guild.js';
export type { Member } from './model/member.js';
export type { Message } from './model/message.js';
export type { Role } from './model/role.js';
export { renderMessage } from './render-message.js';
export { Sandbox } from './sandbox.js';
