package expand

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gosh/core/symbol"
	"gosh/core/syntax"
)

// MaxBraceWords is the most words that brace expansion may make of one word.
const MaxBraceWords = 10_000_000

// largestCachedBraces keeps a huge expansion from staying in memory with its word.
const largestCachedBraces = 1000

// A braceToken is one of { , } or a part that brace expansion leaves alone.
type braceToken struct {
	mark byte
	part syntax.Part
}

// A braceTerm is a fixed part, a choice between sequences, or a range.
type braceTerm struct {
	part    syntax.Part
	choices [][]braceTerm
	span    *braceRange
}

type braceRange struct {
	first, step int64
	count       float64
	width       int
	letters     bool
}

func (x *Expander) braceAlternatives(w *syntax.Word, p *plan) [][]syntax.Part {
	if p.rarities().braces != nil {
		return p.rarities().braces
	}
	terms := x.parseBraces(braceTokens(w.Parts), 0)
	if countWords(terms) > MaxBraceWords {
		x.failf("brace expansion is too large (the limit is %d words)", MaxBraceWords)
		return nil
	}
	words := appendWords(nil, terms)
	for i := range words {
		if words[i] = joinLiterals(words[i]); x.Policy.Expand.BracesExtendNames {
			extendNames(words[i])
		}
	}
	if len(words) <= largestCachedBraces {
		p.rarities().braces = words
	}
	return words
}

func braceTokens(parts []syntax.Part) (tokens []braceToken) {
	for _, part := range parts {
		l, ok := part.(*syntax.Literal)
		if !ok {
			tokens = append(tokens, braceToken{part: part})
			continue
		}
		for text := l.Text; text != ""; {
			token, n := braceToken{}, strings.IndexAny(text, "{,}")
			if n < 0 {
				n = len(text)
			} else if n == 0 {
				token.mark, n = text[0], 1
			}
			token.part = &syntax.Literal{Text: text[:n]}
			tokens, text = append(tokens, token), text[n:]
		}
	}
	return tokens
}

func (x *Expander) parseBraces(tokens []braceToken, depth int) (terms []braceTerm) {
	for i := 0; i < len(tokens); i++ {
		term := braceTerm{part: tokens[i].part}
		if tokens[i].mark == '{' && depth < syntax.MaxNesting {
			pieces, size := splitBraces(tokens[i:])
			if len(pieces) > 1 {
				term, i = braceTerm{}, i+size-1
				for _, piece := range pieces {
					term.choices = append(term.choices, x.parseBraces(piece, depth+1))
				}
			} else if span := parseRange(pieces, !x.Policy.Omits.RangeSteps); span != nil {
				term, i = braceTerm{span: span}, i+size-1
			}
		}
		terms = append(terms, term)
	}
	return terms
}

// splitBraces cuts the braces that tokens start with at their commas.
func splitBraces(tokens []braceToken) (pieces [][]braceToken, size int) {
	depth, start := 0, 1
	for i, token := range tokens {
		switch {
		case token.mark == '{':
			depth++
		case token.mark == ',' && depth == 1:
			pieces, start = append(pieces, tokens[start:i]), i+1
		case token.mark == '}':
			if depth--; depth == 0 {
				return append(pieces, tokens[start:i]), i + 1
			}
		}
	}
	return nil, 0
}

// parseRange allows a step and padding if stepped is set.
func parseRange(pieces [][]braceToken, stepped bool) *braceRange {
	if len(pieces) != 1 || len(pieces[0]) != 1 {
		return nil
	}
	l, ok := pieces[0][0].part.(*syntax.Literal)
	if !ok {
		return nil
	}
	bounds := append(strings.Split(l.Text, ".."), "1")
	if len(bounds) != 3 && (len(bounds) != 4 || !stepped) {
		return nil
	}
	first, firstErr := strconv.ParseInt(bounds[0], 10, 64)
	last, lastErr := strconv.ParseInt(bounds[1], 10, 64)
	step, stepErr := strconv.ParseInt(bounds[2], 10, 64)
	isLetter := func(s string) bool { return len(s) == 1 && s != "_" && symbol.IsNameStart(int(s[0])) }
	span := &braceRange{letters: isLetter(bounds[0]) && isLetter(bounds[1])}
	if span.letters {
		first, last = int64(bounds[0][0]), int64(bounds[1][0])
	}
	if stepErr != nil || !span.letters && (firstErr != nil || lastErr != nil) {
		return nil
	}
	for _, bound := range bounds[:2] {
		if digits := strings.TrimPrefix(bound, "-"); len(digits) > 1 && digits[0] == '0' && stepped {
			span.width = max(len(bounds[0]), len(bounds[1]))
		}
	}
	span.first, span.step = first, max(step, -step, 1)
	span.count = float64(uint64(max(first, last)-min(first, last))/uint64(span.step)) + 1
	if last < first {
		span.step = -span.step
	}
	return span
}

func (r *braceRange) item(i int) syntax.Part {
	if r.letters {
		return &syntax.Quoted{Text: string(rune(r.first + int64(i)*r.step))}
	}
	return &syntax.Literal{Text: r.number(i)}
}

func (r *braceRange) number(i int) string {
	n := r.first + int64(i)*r.step
	if r.width > 0 {
		return fmt.Sprintf("%0*d", r.width, n)
	}
	return strconv.FormatInt(n, 10)
}

// countWords is a float so that it cannot overflow.
func countWords(terms []braceTerm) float64 {
	product := 1.0
	for _, term := range terms {
		if term.span != nil {
			product *= term.span.count
		} else if term.choices != nil {
			sum := 0.0
			for _, choice := range term.choices {
				sum += countWords(choice)
			}
			product *= sum
		}
	}
	return product
}

func appendWords(all [][]syntax.Part, terms []braceTerm) [][]syntax.Part {
	words := [][]syntax.Part{nil}
	for _, term := range terms {
		if term.part != nil {
			for i := range words {
				words[i] = append(words[i], term.part)
			}
			continue
		}
		var endings, product [][]syntax.Part
		for _, choice := range term.choices {
			endings = appendWords(endings, choice)
		}
		for i := 0; term.span != nil && i < int(term.span.count); i++ {
			endings = append(endings, []syntax.Part{term.span.item(i)})
		}
		for _, word := range words {
			for _, ending := range endings {
				product = append(product, slices.Concat(word, ending))
			}
		}
		words = product
	}
	return append(all, words...)
}

// joinLiterals merges neighbouring text, so that a tilde prefix is seen whole.
func joinLiterals(parts []syntax.Part) []syntax.Part {
	joined := parts[:0]
	for _, part := range parts {
		if l, ok := part.(*syntax.Literal); ok && len(joined) > 0 {
			if previous, ok := joined[len(joined)-1].(*syntax.Literal); ok {
				joined[len(joined)-1] = &syntax.Literal{Text: previous.Text + l.Text}
				continue
			}
		}
		joined = append(joined, part)
	}
	return joined
}

// extendNames moves into an unbraced variable's name the text that follows it.
func extendNames(parts []syntax.Part) {
	for i := 1; i < len(parts); i++ {
		param, isParam := parts[i-1].(*syntax.Param)
		if l, ok := parts[i].(*syntax.Literal); ok && isParam && !param.Braced && param.Name != nil {
			whole := param.Name.Name + l.Text
			n := symbol.NameLength(whole)
			parts[i-1], parts[i] = &syntax.Param{Pos: param.Pos, Name: symbol.Intern(whole[:n])}, &syntax.Literal{Text: whole[n:]}
		}
	}
}
