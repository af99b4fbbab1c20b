//! The words of each sentence of a Coq file, outside its strings and its comments, which nest.

fn is_word_char(char: char) -> bool {
    char.is_alphanumeric() || char == '_' || char == '\''
}

pub(super) fn sentences(text: &str) -> Vec<Vec<&str>> {
    let mut sentences = Vec::new();
    let mut words = Vec::new();
    let mut open_comments = 0usize;
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = if rest.starts_with("(*") {
            open_comments += 1;
            2
        } else if rest.starts_with("*)") && open_comments > 0 {
            open_comments -= 1;
            2
        } else if first == '"' {
            // Coq reads strings in comments too.
            rest[1..].find('"').map_or(rest.len(), |end| end + 2)
        } else if is_word_char(first) && open_comments == 0 {
            let length = rest.find(|char| !is_word_char(char)).unwrap_or(rest.len());
            words.push(&rest[..length]);
            length
        } else if first == '.' && open_comments == 0 {
            let length = rest.find(|char| char != '.').unwrap_or(rest.len());
            // Two dots are a sign of their own.
            if length != 2 && rest[length..].starts_with([' ', '\t', '\r', '\n']) {
                sentences.push(std::mem::take(&mut words));
            }
            length
        } else {
            first.len_utf8()
        };
        rest = &rest[length..];
    }
    sentences.push(words);
    sentences
}
