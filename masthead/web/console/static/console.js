// The console's interactive behaviour. Each module finds its elements by a data- attribute.

import "./js/arrange.js";
import "./js/clashes.js";
import "./js/counts.js";
import "./js/entries.js";
import "./js/explain.js";
import "./js/filters.js";
import "./js/forms.js";
import "./js/markdown.js";
import "./js/menus.js";
import "./js/pickers.js";
import "./js/policies.js";
import "./js/selection.js";
import "./js/times.js";
import "./js/uploads.js";
