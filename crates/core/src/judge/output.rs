//! Reads the five integers of an output, as strictly as testlib does.

use crate::limits::OUTPUT_LIMIT_MIB;

/// What a contestant printed, before any of it is checked against the problem.
pub struct Claim {
    pub sum: i64,
    pub ends: [[i64; 2]; 2],
    /// Whether anything follows. As in testlib, that matters only if the answer is right.
    pub has_more: bool,
}

/// What is wrong in a few words, and any detail to follow them.
type Fault = (String, String);

/// Parses `output`, or says what is wrong with it without quoting it.
pub fn parse(output: &[u8]) -> Result<Claim, Fault> {
    if output.len() as u64 > OUTPUT_LIMIT_MIB << 20 {
        return Err((format!("the output is longer than {OUTPUT_LIMIT_MIB} MiB"), String::new()));
    }
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = output {
        return Err(("the output is UTF-16, expected ASCII or UTF-8".into(), String::new()));
    }
    let mut words = words(without_mark(output));
    let mut numbers = [0; 5];
    for (index, name) in ["the sum", "la", "ra", "lb", "rb"].iter().enumerate() {
        let word = words.next().ok_or_else(|| match index {
            0 => ("the output is empty".into(), String::new()),
            _ => (
                format!("the output ends after {index} of its 5 integers"),
                format!(", before {name}"),
            ),
        })?;
        numbers[index] = integer(word)
            .map_err(|(fault, detail)| (format!("token {} ({name}) {fault}", index + 1), detail))?;
    }
    let [sum, la, ra, lb, rb] = numbers;
    Ok(Claim { sum, ends: [[la, ra], [lb, rb]], has_more: words.next().is_some() })
}

/// The number and the text of the first line with a word that is not one of five integers.
pub fn offending_line(output: &[u8]) -> Option<(usize, &[u8])> {
    let mut count = 0;
    let lines = without_mark(output).split(|&byte| byte == b'\n');
    (1..).zip(lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line))).find(|(_, line)| {
        words(line).any(|word| {
            count += 1;
            count > 5 || integer(word).is_err()
        })
    })
}

fn without_mark(output: &[u8]) -> &[u8] {
    output.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(output)
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| b" \t\r\n".contains(byte)).filter(|word| !word.is_empty())
}

fn integer(word: &[u8]) -> Result<i64, Fault> {
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    let fault = match (digits.iter().find(|byte| !byte.is_ascii_digit()), digits) {
        (Some(b'+'), _) => "has a plus sign",
        (Some(b'.'), _) => "has a decimal point",
        (Some(byte), _) => {
            return Err(("is not an integer".into(), format!(": it holds byte 0x{byte:02X}")));
        }
        (None, []) => "is a minus sign with no digits",
        (None, [b'0', _, ..]) => "has a leading zero",
        (None, _) if word == b"-0" => "is a negative zero",
        (None, _) => match String::from_utf8_lossy(word).parse() {
            Ok(number) => return Ok(number),
            Err(_) => "does not fit 64 bits",
        },
    };
    Err((fault.into(), String::new()))
}
