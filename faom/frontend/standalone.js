// Starts the player in an exported file.

import { Player } from "./player/player.js";

const exported = JSON.parse(document.getElementById("run").textContent);
const standalone = new Player(exported.markup);
document.body.append(standalone.host);
standalone.load(exported);
matchMedia("(prefers-color-scheme: dark)").onchange = () => standalone.render();
