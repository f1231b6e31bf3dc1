export const viewResolver: string = `
access(all) contract interface ViewResolver {
  access(all) view fun getContractViews(resourceType: Type?): [Type]
  access(all) fun resolveContractView(resourceType: Type?, viewType: Type): AnyStruct?
  access(all) resource interface Resolver {
    access(all) view fun getViews(): [Type]
    access(all) fun resolveView(_ view: Type): AnyStruct?
  }
  access(all) resource interface ResolverCollection {
    access(all) view fun borrowViewResolver(id: UInt64): &{Resolver}? { default() }
    access(all) view fun getIDs(): [UInt64] { default() }
  }
}
`;
