<style name="concrete-slab"/>
