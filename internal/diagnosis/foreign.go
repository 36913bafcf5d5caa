package diagnosis

import "regexp"

// Foreign is a kind of message that a parser from another module gives, in English alone.
type Foreign struct {
	// Pattern is a regular expression that finds it, and Japanese may use its groups, as in ${1}.
	Pattern, Japanese string
}

// FromParser gives a parser's message the Japanese of the first kind that it is of. A rare one is quoted as it stands.
func FromParser(message string, kinds []Foreign) Words {
	const longest = 150
	short := Shorten(message, longest)
	for _, kind := range kinds {
		// A parser stops at its first error, so this is done once for a file.
		pattern := regexp.MustCompile(kind.Pattern)
		if groups := pattern.FindStringSubmatchIndex(message); groups != nil {
			return Words{short, Shorten(string(pattern.ExpandString(nil, kind.Japanese, message, groups)), longest)}
		}
	}
	return Say("%s", "構文解析器のメッセージは「%s」です", short)
}
