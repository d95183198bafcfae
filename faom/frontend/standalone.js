// Starts the player in an exported file.

import { fromBase64, unpack } from "./encoding.js";
import { Player } from "./player/player.js";

/** @type {Export} */
const exported = unpack(fromBase64(document.getElementById("run").textContent));
const player = new Player(exported.markup, exported.style);
document.body.append(player.host);
player.load(exported.state, exported.payloads);
matchMedia("(prefers-color-scheme: dark)").onchange = () => player.render();
