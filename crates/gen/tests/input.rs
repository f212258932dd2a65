//! Writing an input as text.

use trajectory_gen::Input;

#[test]
fn numbers_print_as_the_standard_library_prints_them() {
    let powers = (0..10).map(|power| 10_u32.pow(power)).chain((0..32).map(|power| 1 << power));
    for number in powers.flat_map(|power| [power - 1, power, power + 1]).chain([u32::MAX]) {
        let input =
            Input { disciplines: [vec![1], vec![2]], ratings: [vec![number], vec![number]] };
        assert_eq!(input.text(), format!("1 1\n1\n{number}\n2\n{number}\n").as_bytes());
    }
}
