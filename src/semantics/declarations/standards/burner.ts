export const burner: string = `
access(all) contract Burner {
  access(all) resource interface Burnable {
    access(contract) fun burnCallback()
  }
  access(all) fun burn(_ toBurn: @AnyResource?)
}
`;
