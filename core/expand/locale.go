package expand

import (
	"gosh/core/locale"
	"gosh/core/symbol"
)

// A localeChoice is what was found out about the locale last named for one purpose.
type localeChoice struct {
	name           string
	utf8, collates bool
}

var lastCharacters, lastOrder localeChoice

// chooseLocale updates last from LC_ALL, the category's own variable or LANG.
func (x *Expander) chooseLocale(last *localeChoice, category *symbol.Symbol) *localeChoice {
	name := ""
	for _, variable := range [...]*symbol.Symbol{known.locale[0], category, known.locale[2]} {
		if name, _ = x.Vars.Stored(variable).Text(); name != "" {
			break
		}
	}
	if name != last.name {
		system := x.Policy.Expand.SystemLocales
		usable := !system || locale.IsInstalled(name, x.Vars.Value("LOCPATH"))
		*last = localeChoice{name, usable && locale.IsUTF8(name), usable && system && !locale.IsPlain(name)}
	}
	return last
}

// IsUTF8 reports whether the locale's characters are UTF-8 rather than single bytes.
func (x *Expander) IsUTF8() bool {
	return !x.Policy.Substitution.SingleBytes && x.chooseLocale(&lastCharacters, known.locale[1]).utf8
}

// Collates reports whether the locale sorts text as a dictionary does, rather than by its bytes.
func (x *Expander) Collates() bool {
	return x.chooseLocale(&lastOrder, symbol.Intern("LC_COLLATE")).collates
}
